//! The functions and commands of particular systems. A program links only those it can reach.

pub mod dbcs;
pub mod tso;
