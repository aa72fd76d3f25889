-- Draws geometries as SVG. Load it with \ir, and write a picture with psql -At:
--
--   SELECT svg.document(v, 'A title', svg.shape(v, geom, 'fill="gold" stroke="black"')
--                                     || svg.label(v, 'POINT(0 0)', 'a', 6, -6))
--   FROM shapes, svg.fit(geom, 600) v;
--
-- Geometries are in map units, all else in pixels. A style is a string of SVG attributes.

CREATE SCHEMA svg;

-- (x, y) is the map position of the top left corner, and scale is in pixels per map unit.
CREATE TYPE svg.view AS (x float8, y float8, scale float8, width float8, height float8);

-- The view of that width which shows the extent, with margins at the sides, above and below.
CREATE FUNCTION svg.fit(extent geometry, width float8, margin float8 DEFAULT 20,
                        above float8 DEFAULT 20, below float8 DEFAULT 20) RETURNS svg.view
RETURN (SELECT ROW(ST_XMin(extent) - margin / scale, ST_YMax(extent) + above / scale, scale, width,
                   ceil((ST_YMax(extent) - ST_YMin(extent)) * scale + above + below))::svg.view
        FROM (SELECT (width - 2 * margin) / (ST_XMax(extent) - ST_XMin(extent))) s (scale));

-- Pixels, with y running down the page.
CREATE FUNCTION svg.pixels(v svg.view, geom geometry) RETURNS geometry
RETURN ST_SetSRID(ST_TransScale(geom, -v.x, -v.y, v.scale, -v.scale), 0);

CREATE FUNCTION svg.number(value float8) RETURNS numeric
RETURN trim_scale(round(value::numeric, 1));

CREATE FUNCTION svg.escape(words text) RETURNS text
RETURN replace(replace(replace(regexp_replace(words, '[\x01-\x1f]', ' ', 'g'), '&', '&amp;'), '<', '&lt;'), '>', '&gt;');

-- Okabe and Ito's colours, which colour-blind readers can tell apart, less yellow and black.
CREATE FUNCTION svg.colour(i int) RETURNS text
RETURN (ARRAY['#0072b2', '#e69f00', '#009e73', '#cc79a7', '#56b4e9', '#d55e00'])[i % 6 + 1];

-- For each shape in turn, the number of the colour whose nearest use so far is furthest away.
CREATE FUNCTION svg.far_colours(shapes geometry[]) RETURNS int[]
LANGUAGE plpgsql STRICT AS $$
DECLARE
    colours int[] := '{}';
    shape geometry;
BEGIN
    FOREACH shape IN ARRAY shapes LOOP
        colours := colours || (
            SELECT colour
            FROM generate_series(0, 5) colour LEFT JOIN unnest(shapes, colours) u (other, colour) USING (colour)
            GROUP BY colour ORDER BY min(ST_Distance(shape, other)) DESC, colour LIMIT 1);
    END LOOP;
    RETURN colours;
END
$$;

-- Any geometry. Points become discs of that radius, and lines are never filled.
CREATE FUNCTION svg.shape(v svg.view, geom geometry, style text, radius float8 DEFAULT 3)
RETURNS text
RETURN (SELECT coalesce('<g ' || style || '>' || string_agg(
            CASE ST_Dimension(part.geom)
            -- ST_AsSVG turns y over itself.
            WHEN 0 THEN format('<circle %s r="%s"/>', ST_AsSVG(part.geom, 0, 1), svg.number(radius))
            WHEN 1 THEN format('<path fill="none" d="%s"/>', ST_AsSVG(part.geom, 0, 1))
            ELSE format('<path d="%s"/>', ST_AsSVG(part.geom, 0, 1))
            END, '' ORDER BY part.path) || E'</g>\n', '')
        FROM ST_Dump(ST_Scale(svg.pixels(v, ST_CurveToLine(geom)), 1, -1)) part
        WHERE NOT ST_IsEmpty(part.geom));

-- Many points, in a third of the room that discs take. The style's stroke gives their colour and size.
CREATE FUNCTION svg.dots(v svg.view, points geometry, style text) RETURNS text
RETURN (SELECT coalesce('<path ' || style || ' d="' || string_agg(DISTINCT
            concat('M', svg.number(ST_X(geom)), ' ', svg.number(ST_Y(geom)), 'h0'), '') || E'"/>\n', '')
        FROM ST_DumpPoints(svg.pixels(v, points)));

-- Words at a pixel, over a white halo. The halo is an element of its own, which all viewers draw.
CREATE FUNCTION svg.words(x float8, y float8, words text, style text DEFAULT '') RETURNS text
RETURN format('<g %4$s><text x="%1$s" y="%2$s" stroke="white" stroke-width="3" opacity="0.85">'
              '%3$s</text><text x="%1$s" y="%2$s">%3$s</text></g>' || E'\n',
              svg.number(x), svg.number(y), svg.escape(words), style);

-- Words at an offset from a point of the map.
CREATE FUNCTION svg.label(v svg.view, at geometry, words text, dx float8 DEFAULT 0,
                          dy float8 DEFAULT 0, style text DEFAULT '') RETURNS text
RETURN svg.words(ST_X(svg.pixels(v, at)) + dx, ST_Y(svg.pixels(v, at)) + dy, words, style);

-- Names as many of the points as it can, in the order given, so that no name covers another or one
-- of the points. Each takes the nearby spot that covers least of `avoid`; a far one gets a leader.
-- So does one that would else seem to name another point.
-- A point may stand for an area of some radius, in pixels. Its name then keeps that much further
-- off, or is put on the area if that is large enough.
CREATE FUNCTION svg.labels(v svg.view, points geometry[], names text[], sizes float8[],
                           avoid geometry, radii float8[] DEFAULT '{}') RETURNS text
LANGUAGE plpgsql AS $$
DECLARE
    page geometry := ST_MakeEnvelope(4, 4, v.width - 4, v.height - 4);
    taken geometry := ST_Buffer(svg.pixels(v, ST_Collect(points)), 5, 2);
    busy geometry := ST_Buffer(svg.pixels(v, avoid), 3, 2);
    drawn text := '';
    busy_near geometry;
    others geometry;
    on_area geometry;
    place record;
    spot record;
BEGIN
    FOR place IN
        SELECT svg.pixels(v, point) AS at, name, size, 0.3 * size * length(name) AS half_width,
            coalesce(radius, 0) AS radius
        FROM unnest(points, names, sizes, radii) u (point, name, size, radius)
    LOOP
        busy_near := ST_Intersection(busy, ST_Expand(place.at, place.radius + 60 + 2 * place.half_width, place.radius + 80));
        others := ST_Difference(svg.pixels(v, ST_Collect(points)), place.at);
        SELECT x, y, box, gap, leader, side INTO spot
        FROM unnest(ARRAY[9, 20, 32, 46]) gap, generate_series(0, 330, 30) angle,
            sign(cosd(angle)) side,
            LATERAL (SELECT ST_X(place.at) + (place.radius + gap) * cosd(angle) + side * place.half_width,
                            ST_Y(place.at) - (place.radius + gap + place.size / 2) * sind(angle)) c (x, y),
            ST_Expand(ST_Point(x, y), place.half_width, 0.55 * place.size) box,
            ST_ShortestLine(ST_Buffer(place.at, 6), box) leader
        WHERE ST_Covers(page, box) AND NOT ST_Intersects(taken, ST_Collect(box, leader))
            AND (gap > 9 OR NOT ST_DWithin(others, box, gap + 2))
        ORDER BY round(ST_Area(ST_Intersection(box, busy_near)) / 3 + 2 * ST_Length(ST_Intersection(leader, busy_near)))
                + gap + 3 * (angle % 90 <> 0)::int,
            gap, angle
        LIMIT 1;
        on_area := ST_Expand(place.at, place.half_width, 0.55 * place.size);
        IF place.radius > greatest(place.size, place.half_width / 2)
            AND NOT ST_Intersects(ST_Difference(taken, ST_Buffer(place.at, 6)), on_area) THEN
            SELECT ST_X(place.at) AS x, ST_Y(place.at) AS y, on_area AS box, 0 AS gap, place.at AS leader,
                0::float8 AS side INTO spot;
        END IF;
        CONTINUE WHEN NOT FOUND;
        IF spot.gap > 9 THEN
            drawn := drawn || format('<path d="%s" stroke="#555" stroke-width="0.6"/>',
                                     ST_AsSVG(ST_Scale(ST_ShortestLine(ST_Buffer(place.at, 3), spot.box), 1, -1), 0, 1));
        END IF;
        -- Widths are estimates, so a name is anchored at the end nearest to its point.
        drawn := drawn || svg.words(
            spot.x - spot.side * place.half_width, spot.y + 0.35 * place.size, place.name,
            format('font-size="%s" text-anchor="%s"', place.size,
                   (ARRAY['end', 'middle', 'start'])[spot.side + 2]));
        taken := ST_Union(taken, ST_Buffer(ST_Collect(spot.box, spot.leader), 2, 1));
    END LOOP;
    RETURN drawn;
END
$$;

-- A bar of that many map units, starting at a pixel.
CREATE FUNCTION svg.scale_bar(v svg.view, x float8, y float8, length float8, words text) RETURNS text
RETURN format('<path d="M %s %s v 5 h %s v -5" fill="none" stroke="#222"/>',
              svg.number(x), svg.number(y - 5), svg.number(length * v.scale))
       || svg.words(x + length * v.scale / 2, y - 6, words, 'text-anchor="middle"');

CREATE FUNCTION svg.document(v svg.view, title text, body text) RETURNS text
RETURN format('<svg xmlns="http://www.w3.org/2000/svg" width="%1$s" height="%2$s" '
              'viewBox="0 0 %1$s %2$s" font-family="Helvetica, Arial, sans-serif" font-size="13" '
              'fill="#222" stroke-linejoin="round" stroke-linecap="round">' || E'\n'
              '<title>%3$s</title>\n<rect width="100%%" height="100%%" fill="white"/>\n%4$s</svg>',
              v.width, v.height, svg.escape(title), body);
