"""One module for each subcommand of `vc`, with `run(arguments)`, which may return a status."""
