-- An imaginary space agency. Costs are in millions.

CREATE TABLE Destinations (id serial PRIMARY KEY, name text NOT NULL UNIQUE, kind text NOT NULL, gravity real);
CREATE TABLE Ships (id serial PRIMARY KEY, name text NOT NULL UNIQUE, seats int NOT NULL CHECK (seats > 0), retired date);
CREATE TABLE Astronauts (
  id serial PRIMARY KEY,
  name text NOT NULL,
  speciality text NOT NULL,
  mentor_id int REFERENCES Astronauts (id)
);
CREATE TABLE Missions (
  id serial PRIMARY KEY,
  name text NOT NULL UNIQUE,
  ship_id int NOT NULL REFERENCES Ships (id),
  destination_id int NOT NULL REFERENCES Destinations (id),
  launched date NOT NULL,
  returned date,
  cost decimal NOT NULL,
  CHECK (returned > launched)
);
CREATE TABLE Crews (
  mission_id int REFERENCES Missions (id) ON DELETE CASCADE,
  astronaut_id int REFERENCES Astronauts (id),
  role text NOT NULL,
  PRIMARY KEY (mission_id, astronaut_id)
);

INSERT INTO Destinations (id, name, kind, gravity) VALUES
  (1, 'Halo Station', 'station', NULL), (2, 'Moon', 'moon', 1.62), (3, 'Mars', 'planet', 3.71),
  (4, 'Ceres', 'dwarf planet', 0.28), (5, 'Europa', 'moon', 1.31), (6, 'Titan', 'moon', 1.35);
INSERT INTO Ships (id, name, seats, retired) VALUES
  (1, 'Wren', 2, '2064-01-31'), (2, 'Heron', 3, NULL), (3, 'Albatross', 4, NULL), (4, 'Kestrel', 3, NULL);
INSERT INTO Astronauts (id, name, speciality, mentor_id) VALUES
  (1, 'Quinn', 'piloting', NULL), (2, 'Rosa', 'engineering', NULL), (3, 'Sanjay', 'geology', 2),
  (4, 'Tala', 'piloting', 1), (5, 'Umar', 'medicine', NULL), (6, 'Vera', 'engineering', 2),
  (7, 'Wei', 'biology', 5), (8, 'Yara', 'piloting', 4), (9, 'Zeno', 'geology', 3);
INSERT INTO Missions (id, name, ship_id, destination_id, launched, returned, cost) VALUES
  (1, 'First Light', 1, 1, '2061-03-14', '2061-03-28', 84.50), (2, 'Grey Harbour', 1, 2, '2062-07-02', '2062-07-23', 310.00),
  (3, 'Deep Ice', 2, 2, '2063-10-19', '2064-01-05', 425.75), (4, 'Rust Valley', 3, 3, '2065-01-08', '2067-06-30', 2890.00),
  (5, 'Spare Parts', 2, 1, '2066-05-21', '2066-06-02', 61.20), (6, 'Far Side', 4, 2, '2068-02-11', '2068-04-17', 388.40),
  (7, 'Long Haul', 3, 4, '2069-09-03', NULL, 4120.00), (8, 'Hidden Sea', 4, 5, '2070-12-01', NULL, 6755.90);
INSERT INTO Crews (mission_id, astronaut_id, role) VALUES
  (1, 1, 'commander'), (1, 2, 'engineer'), (2, 1, 'commander'), (2, 3, 'scientist'), (3, 4, 'commander'),
  (3, 2, 'engineer'), (3, 3, 'scientist'), (4, 1, 'commander'), (4, 2, 'engineer'), (4, 5, 'doctor'),
  (4, 3, 'scientist'), (5, 4, 'commander'), (5, 6, 'engineer'), (6, 8, 'commander'), (6, 7, 'scientist'),
  (7, 4, 'commander'), (7, 6, 'engineer'), (7, 5, 'doctor'), (8, 8, 'commander'), (8, 7, 'scientist');
