"""The tutor in a browser: a thin, stateless layer over the library."""
