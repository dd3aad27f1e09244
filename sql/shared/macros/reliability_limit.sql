-- The smoothed reliability, (hits + 0.5) / (scope + 1), moved by t standard errors. A negative t
-- gives the lower limit, which is confidence, and a positive t the upper limit. A rule that is
-- right for "cling" and four more verbs, and wrong for none, gets 0.825 at t = -0.741.
CREATE OR REPLACE MACRO _store.reliability_limit(hits, scope, t) AS
(hits + 0.5::DOUBLE) / (scope + 1)
    + t * sqrt((hits + 0.5::DOUBLE) * (scope - hits + 0.5::DOUBLE) / scope) / (scope + 1);
