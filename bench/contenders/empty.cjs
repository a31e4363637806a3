// An empty Node process, to compare start-up with.
