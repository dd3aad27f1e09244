-- The smoothed reliability, moved by t standard errors.
CREATE OR REPLACE MACRO _store.reliability_limit(hits, scope, t) AS
(hits + 0.5::DOUBLE) / (scope + 1)
    + t * sqrt((hits + 0.5::DOUBLE) * (scope - hits + 0.5::DOUBLE) / scope) / (scope + 1);
