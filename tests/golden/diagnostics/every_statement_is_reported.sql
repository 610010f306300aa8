-- expect: SEQ2001 SEQ1001 SEQ3006
SEQ VT (SELECT nme FROM employees);
SEQ VT (SELECT name FROM employees WHERE);
SEQ VT (SELECT name FROM employees);
SEQ VT (SELECT nextval('ids') AS id FROM employees);
