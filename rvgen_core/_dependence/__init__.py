"""Copulas, laws with given margins, and draws that are addressed by a key."""
