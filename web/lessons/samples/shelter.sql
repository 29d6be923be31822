-- An imaginary animal shelter.

CREATE TABLE Species (id serial PRIMARY KEY, name text NOT NULL UNIQUE);
CREATE TABLE Animals (
  id serial PRIMARY KEY,
  name text NOT NULL,
  species_id int NOT NULL REFERENCES Species (id),
  born date,
  arrived date NOT NULL,
  weight_kg decimal CHECK (weight_kg > 0)
);
CREATE TABLE Carers (id serial PRIMARY KEY, name text NOT NULL, volunteer bool NOT NULL, started date NOT NULL);
CREATE TABLE Care (
  animal_id int REFERENCES Animals (id) ON DELETE CASCADE,
  carer_id int REFERENCES Carers (id) ON DELETE CASCADE,
  PRIMARY KEY (animal_id, carer_id)
);
CREATE TABLE Adoptions (
  animal_id int PRIMARY KEY REFERENCES Animals (id),
  adopter text NOT NULL,
  adopted date NOT NULL,
  fee decimal NOT NULL CHECK (fee >= 0)
);

INSERT INTO Species (id, name) VALUES (1, 'Dog'), (2, 'Cat'), (3, 'Rabbit'), (4, 'Tortoise'), (5, 'Parrot');
INSERT INTO Animals (id, name, species_id, born, arrived, weight_kg) VALUES
  (1, 'Biscuit', 1, '2020-04-12', '2024-10-03', 18.4), (2, 'Miso', 2, '2023-06-01', '2024-10-21', 3.9),
  (3, 'Clover', 3, NULL, '2024-11-05', 1.7), (4, 'Turbo', 4, NULL, '2024-11-18', 2.6),
  (5, 'Pepper', 1, '2017-09-30', '2024-12-02', 27.0), (6, 'Noodle', 2, '2024-08-15', '2024-12-27', 2.1),
  (7, 'Pickle', 2, '2024-08-15', '2024-12-27', 2.3), (8, 'Waffles', 1, '2022-01-20', '2025-01-09', 9.8),
  (9, 'Shadow', 2, NULL, '2025-01-25', 5.2), (10, 'Thistle', 3, '2023-03-11', '2025-02-07', 2.0),
  (11, 'Pepper', 2, '2019-12-05', '2025-02-19', 4.4), (12, 'Moose', 1, NULL, '2025-03-10', NULL);
INSERT INTO Carers (id, name, volunteer, started) VALUES
  (1, 'Greta', false, '2019-05-06'), (2, 'Hassan', false, '2021-09-13'), (3, 'Imani', true, '2023-02-20'),
  (4, 'Jonas', true, '2024-07-01'), (5, 'Keiko', true, '2025-03-12');
INSERT INTO Care (animal_id, carer_id) VALUES
  (1, 1), (1, 4), (2, 2), (3, 3), (4, 1), (4, 3), (5, 1), (5, 4), (6, 2), (7, 2), (8, 4), (9, 1), (9, 2), (10, 3),
  (11, 2), (12, 1), (12, 2);
INSERT INTO Adoptions (animal_id, adopter, adopted, fee) VALUES
  (1, 'Leon', '2024-11-16', 120.00), (2, 'Mira', '2024-11-02', 75.00), (3, 'Nadia', '2025-01-11', 32.50),
  (6, 'Omar', '2025-02-01', 60.00), (7, 'Omar', '2025-02-01', 60.00), (8, 'Priya', '2025-03-08', 135.00);
