//! The functions and commands of particular systems. A program links only those it can reach.

pub mod tso;
