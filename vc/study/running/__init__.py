"""Running a batch: it asks the store what is due, has that measured, and stores it."""
