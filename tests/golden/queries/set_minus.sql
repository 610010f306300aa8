-- same as: SEQ VT (SELECT dept FROM departments EXCEPT SELECT dept FROM employees)
SEQ VT (
  SELECT dept FROM departments MINUS SELECT dept FROM employees
);
