//! The functions of OS/2 Procedures Language 2/REXX and its RexxUtil library.

pub mod extended_attributes;
pub mod file_tree;
pub mod files;
pub mod libraries;
pub mod profiles;
pub mod stems;
pub mod system;
pub mod unavailable;
