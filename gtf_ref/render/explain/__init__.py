"""The page of `gtf explain`: a trace becomes a recording, then steps, then words and a picture."""
