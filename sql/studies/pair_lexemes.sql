-- Each form of a lexeme's source cell with each form of its target cell, unless the two are
-- crossed variants. The pair has the attributes of its input, and the line and frequency of its
-- output. The output's weight is shared among its inputs, in proportion to theirs.
CREATE TEMP TABLE paired AS
WITH forms AS (
    SELECT entries.*, entry_extras.lexeme
    FROM entries
    INNER JOIN entry_extras USING (lexeme_id)
    -- A form of weight 0 fills no cell, and so must not count towards a base's coverage.
    WHERE weight IS DISTINCT FROM 0
)

SELECT
    row_number() OVER (ORDER BY mapping_id, sources.lexeme_id, targets.lexeme_id) AS lexeme_id,
    mapping_id,
    sources.lexeme_id AS entry_id,
    sources.input, sources.written_input, sources.attributes,
    targets.output, targets.written_output, targets.frequency, targets.line,
    targets.weight * coalesce(
        sources.weight / nullif(
            sum(_store.exact(sources.weight)) OVER (PARTITION BY mapping_id, targets.lexeme_id), 0
        ),
        0
    ) AS weight
FROM _store.cell_pairs AS pairs
INNER JOIN forms AS sources ON pairs.source = sources.mapping
INNER JOIN forms AS targets ON pairs.target = targets.mapping AND sources.lexeme = targets.lexeme
ANTI JOIN crossed_variants AS crossed
    ON sources.lexeme_id = crossed.source_id AND targets.lexeme_id = crossed.target_id;

INSERT INTO _store.lexemes BY NAME
SELECT * EXCLUDE (entry_id) FROM paired ORDER BY lexeme_id;

INSERT INTO _store.lexeme_extras BY NAME
SELECT paired.lexeme_id, entry_extras.* EXCLUDE (lexeme_id)
FROM paired
INNER JOIN entry_extras ON paired.entry_id = entry_extras.lexeme_id
ORDER BY paired.lexeme_id;

DROP TABLE paired;
