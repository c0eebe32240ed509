"""The editor in the browser: a local server, the jobs it runs for the page, and the page itself."""
