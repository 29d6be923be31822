-- One week at an imaginary café.

CREATE TABLE Categories (id serial PRIMARY KEY, name text NOT NULL UNIQUE);
CREATE TABLE Products (
  id serial PRIMARY KEY,
  name text NOT NULL UNIQUE,
  category_id int NOT NULL REFERENCES Categories (id),
  price decimal NOT NULL CHECK (price > 0),
  vegan bool NOT NULL
);
CREATE TABLE Customers (id serial PRIMARY KEY, name text NOT NULL, email text UNIQUE, joined date NOT NULL);
CREATE TABLE Orders (id serial PRIMARY KEY, customer_id int REFERENCES Customers (id), placed date NOT NULL, tip decimal);
CREATE TABLE OrderLines (
  order_id int REFERENCES Orders (id) ON DELETE CASCADE,
  product_id int REFERENCES Products (id),
  quantity int NOT NULL CHECK (quantity > 0),
  PRIMARY KEY (order_id, product_id)
);

INSERT INTO Categories (id, name) VALUES (1, 'Coffee'), (2, 'Tea'), (3, 'Bakery'), (4, 'Lunch');
INSERT INTO Products (id, name, category_id, price, vegan) VALUES
  (1, 'Espresso', 1, 2.20, true), (2, 'Flat white', 1, 3.40, false), (3, 'Oat latte', 1, 3.80, true),
  (4, 'Mint tea', 2, 2.50, true), (5, 'Masala chai', 2, 3.10, false), (6, 'Croissant', 3, 2.60, false),
  (7, 'Cinnamon bun', 3, 3.25, false), (8, 'Banana bread', 3, 2.95, true), (9, 'Lentil soup', 4, 5.90, true),
  (10, 'Cheese toastie', 4, 6.50, false), (11, 'Beetroot salad', 4, 7.20, true);
INSERT INTO Customers (id, name, email, joined) VALUES
  (1, 'Amara', 'amara@example.com', '2024-09-02'), (2, 'Bruno', NULL, '2024-10-15'),
  (3, 'Chen', 'chen@example.com', '2024-11-30'), (4, 'Dalia', 'dalia@example.com', '2025-01-08'),
  (5, 'Emil', NULL, '2025-02-14'), (6, 'Farah', 'farah@example.com', '2025-03-01');
INSERT INTO Orders (id, customer_id, placed, tip) VALUES
  (1, 1, '2025-03-03', 0.50), (2, NULL, '2025-03-03', NULL), (3, 2, '2025-03-03', NULL), (4, 3, '2025-03-04', 1.00),
  (5, 1, '2025-03-04', NULL), (6, NULL, '2025-03-05', 0.20), (7, 4, '2025-03-05', 2.00), (8, 1, '2025-03-06', 0.50),
  (9, 5, '2025-03-06', NULL), (10, 3, '2025-03-07', 1.50), (11, NULL, '2025-03-08', NULL), (12, 2, '2025-03-08', 0.80);
INSERT INTO OrderLines (order_id, product_id, quantity) VALUES
  (1, 2, 1), (1, 6, 1), (2, 1, 2), (3, 5, 1), (3, 7, 2), (4, 3, 1), (4, 9, 1), (5, 2, 1), (6, 4, 1), (6, 8, 1),
  (7, 10, 2), (7, 2, 2), (7, 7, 1), (8, 2, 1), (8, 6, 2), (9, 1, 1), (10, 3, 2), (10, 9, 2), (10, 8, 1), (11, 7, 4),
  (12, 5, 1), (12, 10, 1);
