//! Exact REXX decimal arithmetic.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Settings {
    pub digits: u32,
    pub fuzz: u32,
    pub form: Form,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    Scientific,
    Engineering,
}
