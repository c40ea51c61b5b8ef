"""The kernel's Python side: users' numbers, the paper's routines, and the upkeep of one tree. It knows no host."""
