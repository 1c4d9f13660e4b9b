"""Pictures for the command line. They need matplotlib."""
