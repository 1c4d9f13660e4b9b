"""One module for each subcommand of `vc`, with `run(arguments)`."""
