"""The repaired model, written for simulation programs. `scheme` prepares it; `idf` and `gbxml` spell it out."""
