CREATE TABLE departments (
    department text PRIMARY KEY,
    site       text NOT NULL
);

CREATE TABLE assignments (
    employee   integer NOT NULL,
    department text    NOT NULL REFERENCES departments,
    starts_on  date    NOT NULL,
    ends_on    date
);

CREATE TABLE salaries (
    employee   integer NOT NULL,
    amount     integer NOT NULL,
    valid_from date    NOT NULL,
    valid_to   date
);
