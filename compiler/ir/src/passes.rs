//! Passes over a whole module, in the order in which they run.

pub(crate) mod fold;

pub(crate) mod dead_stores;

pub(crate) mod scopes;

pub(crate) mod in_place;

pub(crate) mod guesses;

pub(crate) mod speculate;
