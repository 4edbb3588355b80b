//! Exact REXX decimal arithmetic.
