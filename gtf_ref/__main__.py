"""Lets `python -m gtf_ref` stand for the `gtf` command."""

from gtf_ref.cli import main

if __name__ == "__main__":
    main()
