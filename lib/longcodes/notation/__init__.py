"""Elements, polynomials and matrices as text or files: the one reader, and the writers."""
