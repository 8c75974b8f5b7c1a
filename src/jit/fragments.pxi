# Written by tools/fragments.py. Do not edit.

