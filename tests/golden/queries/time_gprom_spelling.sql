SEQUENCED TEMPORAL (
  SELECT title FROM departments WITH TIME (since, until)
);
