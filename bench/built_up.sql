-- Made-up buildings, in metres. Villages stand on a grid, with a road along each row. A village is a
-- disc of plots on a sunflower's spiral, some 27 m apart. A house is 8 by 12 m, shaken and turned. One
-- in twenty is moved out among the fields, and one in 250 marks a place.
CREATE FUNCTION built_up(houses int, to_a_village int,
                         OUT centres geometry, OUT footprints geometry, OUT places geometry, OUT road geometry)
LANGUAGE sql AS $$
    WITH grid AS (SELECT ceil(sqrt(houses::float8 / to_a_village))::int AS side, 1000 + 30 * sqrt(to_a_village) AS spacing),
    plots AS MATERIALIZED (
        SELECT i, spacing * (village % side) + 15 * sqrt(k) * cos(k * golden_angle) + shake * (random() - 0.5) AS x,
            spacing * (village / side) + 15 * sqrt(k) * sin(k * golden_angle) + shake * (random() - 0.5) AS y,
            pi() * random() AS angle
        FROM grid, generate_series(0, houses - 1) i,
            LATERAL (SELECT i / to_a_village, i % to_a_village, pi() * (3 - sqrt(5)),
                         CASE i % 20 WHEN 19 THEN spacing ELSE 10 END) p (village, k, golden_angle, shake))
    SELECT ST_Collect(ST_Point(x, y)),
        ST_Collect(ST_Affine(ST_MakeEnvelope(-4, -6, 4, 6), cos(angle), -sin(angle), sin(angle), cos(angle), x, y)),
        ST_Collect(ST_Point(x, y)) FILTER (WHERE i % 250 = 0),
        (SELECT ST_Collect(ST_Segmentize(ST_MakeLine(ST_Point(-spacing, spacing * row), ST_Point(spacing * side, spacing * row)), 50))
         FROM grid, generate_series(0, side - 1) row)
    FROM plots
$$;
