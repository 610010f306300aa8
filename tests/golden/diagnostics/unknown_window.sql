-- expect: SEQ2010
SEQ VT (
  SELECT rank() OVER by_pay FROM employees
);
