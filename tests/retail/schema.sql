CREATE TABLE regions (region_id INTEGER NOT NULL, region VARCHAR(10) NOT NULL, PRIMARY KEY (region_id));

CREATE TABLE days (
  day_id INTEGER NOT NULL, sold_on DATE NOT NULL, week INTEGER NOT NULL, weekend BOOLEAN NOT NULL, PRIMARY KEY (day_id)
);

CREATE TABLE shops (
  shop_id INTEGER NOT NULL, shop VARCHAR(10) NOT NULL, region_id INTEGER,
  since DATE, until DATE, PERIOD FOR trading (since, until)
);

CREATE TABLE buyers (
  buyer_id INTEGER NOT NULL, buyer VARCHAR(10) NOT NULL, region_id INTEGER, tier VARCHAR(10), credit DECIMAL(9, 2),
  phone VARCHAR(10), since DATE, until DATE, PERIOD FOR registered (since, until)
);

CREATE TABLE goods (
  good_id INTEGER NOT NULL, good VARCHAR(10) NOT NULL, category VARCHAR(10), brand VARCHAR(10), list_price DECIMAL(9, 2),
  since DATE, until DATE, PERIOD FOR listed (since, until)
);

CREATE TABLE offers (
  good_id INTEGER NOT NULL, shop_id INTEGER NOT NULL, cost DECIMAL(9, 2) NOT NULL, on_hand INTEGER,
  since DATE NOT NULL, until DATE, PERIOD FOR offered (since, until)
);

CREATE TABLE baskets (
  basket_id INTEGER NOT NULL, buyer_id INTEGER, day_id INTEGER NOT NULL, channel VARCHAR(10) NOT NULL, urgent BOOLEAN,
  since DATE NOT NULL, until DATE, PERIOD FOR unpaid (since, until)
);

CREATE TABLE sales (
  basket_id INTEGER NOT NULL, good_id INTEGER NOT NULL, shop_id INTEGER NOT NULL, units INTEGER NOT NULL, amount DECIMAL(9, 2),
  rebate DECIMAL(3, 2) NOT NULL, days_late INTEGER,
  since DATE NOT NULL, until DATE, PERIOD FOR unpaid (since, until)
);

CREATE TABLE refunds (
  basket_id INTEGER NOT NULL, good_id INTEGER NOT NULL, refunded DECIMAL(9, 2),
  since DATE NOT NULL, until DATE NOT NULL, PERIOD FOR claimed (since, until)
);
