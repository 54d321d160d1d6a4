-- A little of Europe: countries, cities, rivers, and the composers born there.

CREATE TABLE country (
    code TEXT PRIMARY KEY,
    name TEXT NOT NULL
);
CREATE TABLE city (
    name TEXT PRIMARY KEY,
    country TEXT NOT NULL REFERENCES country
);
CREATE TABLE sea (
    name TEXT PRIMARY KEY
);
-- A river ends in a sea or in another river.
CREATE TABLE river (
    name TEXT PRIMARY KEY,
    sea TEXT REFERENCES sea,
    joins TEXT REFERENCES river
);
CREATE TABLE flows_through (
    river TEXT NOT NULL REFERENCES river,
    city TEXT NOT NULL REFERENCES city,
    PRIMARY KEY (river, city)
);
CREATE TABLE composer (
    id INTEGER PRIMARY KEY,
    name TEXT NOT NULL,
    born INTEGER NOT NULL,
    birthplace TEXT NOT NULL REFERENCES city
);
CREATE TABLE work (
    title TEXT PRIMARY KEY,
    composer INTEGER NOT NULL REFERENCES composer,
    first_heard INTEGER NOT NULL,
    premiere TEXT NOT NULL REFERENCES city
);

INSERT INTO country VALUES
    ('AT', 'Austria'), ('CH', 'Switzerland'), ('CZ', 'Czechia'),
    ('DE', 'Germany'), ('FR', 'France'), ('HU', 'Hungary');

INSERT INTO city VALUES
    ('Salzburg', 'AT'), ('Vienna', 'AT'), ('Basel', 'CH'), ('Litomyšl', 'CZ'), ('Prague', 'CZ'),
    ('Bonn', 'DE'), ('Dresden', 'DE'), ('Düsseldorf', 'DE'), ('Hamburg', 'DE'), ('Leipzig', 'DE'),
    ('Passau', 'DE'), ('Zwickau', 'DE'), ('Paris', 'FR'), ('Budapest', 'HU');

INSERT INTO sea VALUES ('Black Sea'), ('English Channel'), ('North Sea');

INSERT INTO river VALUES
    ('Danube', 'Black Sea', NULL), ('Elbe', 'North Sea', NULL), ('Rhine', 'North Sea', NULL),
    ('Seine', 'English Channel', NULL), ('Inn', NULL, 'Danube'), ('Salzach', NULL, 'Inn'),
    ('Vltava', NULL, 'Elbe');

INSERT INTO flows_through VALUES
    ('Danube', 'Passau'), ('Danube', 'Vienna'), ('Danube', 'Budapest'), ('Inn', 'Passau'),
    ('Salzach', 'Salzburg'), ('Elbe', 'Dresden'), ('Elbe', 'Hamburg'), ('Vltava', 'Prague'),
    ('Rhine', 'Basel'), ('Rhine', 'Bonn'), ('Rhine', 'Düsseldorf'), ('Seine', 'Paris');

INSERT INTO composer VALUES
    (1, 'Wolfgang Amadeus Mozart', 1756, 'Salzburg'),
    (2, 'Ludwig van Beethoven', 1770, 'Bonn'),
    (3, 'Robert Schumann', 1810, 'Zwickau'),
    (4, 'Richard Wagner', 1813, 'Leipzig'),
    (5, 'Bedřich Smetana', 1824, 'Litomyšl'),
    (6, 'Johannes Brahms', 1833, 'Hamburg'),
    (7, 'Georges Bizet', 1838, 'Paris');

INSERT INTO work VALUES
    ('Don Giovanni', 1, 1787, 'Prague'),
    ('The Magic Flute', 1, 1791, 'Vienna'),
    ('Fidelio', 2, 1805, 'Vienna'),
    ('Rhenish Symphony', 3, 1851, 'Düsseldorf'),
    ('The Flying Dutchman', 4, 1843, 'Dresden'),
    ('The Bartered Bride', 5, 1866, 'Prague'),
    ('Second Piano Concerto', 6, 1881, 'Budapest'),
    ('Carmen', 7, 1875, 'Paris');
