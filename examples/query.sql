\timing on
SELECT "first ""name""", price * 1.5, tags[1..2] -- a note
/* a comment /* within a comment */ goes * on */
FROM items WHERE note <> E'it''s a\tb /* no comment */' AND size >= 3. ORDER BY 1;
