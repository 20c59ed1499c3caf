"""Bodies as OpenCascade B-reps, with edges shared by construction."""
