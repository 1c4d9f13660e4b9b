"""Random graphs. A seed fixes each one."""
