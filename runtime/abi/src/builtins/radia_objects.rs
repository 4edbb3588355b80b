//! The object functions of Radia REXX. They give 0 if done and 8 if not, unless a row says more.

use super::{Builtin, Effect, Group, Kind, Origin, Yields, optional, required};

const OBJECTS: Builtin =
    Builtin { origin: Origin::Radia, effect: Effect::Variables, ..Builtin::STANDARD };

pub(super) const GROUP: Group = Group {
    title: "Radia objects",
    builtins: &[
        Builtin {
            name: "EDMADD",
            function: "packages::radia::objects::add_heap",
            parameters: &[required("object", Kind::Text)],
            summary: "Adds an empty heap in memory, and selects it.",
            examples: &[("edmadd('UNOPENED')", "8")],
            ..OBJECTS
        },
        Builtin {
            name: "EDMBLD",
            function: "packages::radia::objects::build",
            parameters: &[
                required("object", Kind::Text),
                optional("heap_size", Kind::Whole),
                optional("directory", Kind::Text),
            ],
            summary: "Opens a new object with one empty heap.",
            examples: &[("edmbld('TREES', 0)", "8")],
            ..OBJECTS
        },
        Builtin {
            name: "EDMDELHEAP",
            function: "packages::radia::objects::delete_heap",
            parameters: &[required("object", Kind::Text)],
            summary: "Deletes the selected heap, and saves the object.",
            ..OBJECTS
        },
        Builtin {
            name: "EDMDELVAR",
            function: "packages::radia::objects::delete_variable",
            parameters: &[required("object", Kind::Text), required("variable", Kind::Text)],
            summary: "Deletes a variable from every heap, and saves the object.",
            ..OBJECTS
        },
        Builtin {
            name: "EDMFREE",
            function: "packages::radia::objects::free",
            parameters: &[required("object", Kind::Text)],
            effect: Effect::State,
            summary: "Closes an object without saving it.",
            examples: &[("edmfree('UNOPENED')", "8")],
            ..OBJECTS
        },
        Builtin {
            name: "EDMGET",
            function: "packages::radia::objects::get",
            parameters: &[
                required("object", Kind::Text),
                optional("heap", Kind::Whole),
                optional("option", Kind::Text),
                optional("directory", Kind::Text),
            ],
            summary: "Selects a heap, counted from 0, and sets the stem of the object's name \
                      from it. With NOLOAD an open object is not read again.",
            ..OBJECTS
        },
        Builtin {
            name: "EDMGETV",
            function: "packages::radia::objects::get_variable",
            parameters: &[
                required("object", Kind::Text),
                required("variable", Kind::Text),
                optional("heap", Kind::Whole),
                optional("option", Kind::Text),
                optional("directory", Kind::Text),
            ],
            effect: Effect::State,
            summary: "The value of one variable of a heap.",
            ..OBJECTS
        },
        Builtin {
            name: "EDMRST",
            function: "packages::radia::objects::reset",
            parameters: &[required("object", Kind::Text)],
            summary: "Keeps only the selected heap, in memory.",
            ..OBJECTS
        },
        Builtin {
            name: "EDMSET",
            function: "packages::radia::objects::set",
            parameters: &[required("object", Kind::Text), optional("directory", Kind::Text)],
            summary: "Saves the selected heap from the stem of the object's name.",
            ..OBJECTS
        },
        Builtin {
            name: "EDMSORT",
            function: "packages::radia::objects::sort",
            parameters: &[required("object", Kind::Text), required("variable", Kind::Text)],
            summary: "Sorts the heaps by a variable, and saves the object.",
            ..OBJECTS
        },
        Builtin {
            name: "GET_CHILD_OBJ",
            function: "packages::radia::objects::get",
            parameters: &[
                required("object", Kind::Text),
                optional("heap", Kind::Whole),
                optional("option", Kind::Text),
                optional("directory", Kind::Text),
            ],
            summary: "The same as EDMGET.",
            ..OBJECTS
        },
        Builtin {
            name: "LOAD_CHILDREN",
            function: "packages::radia::objects::load_children",
            parameters: &[required("object", Kind::Text)],
            effect: Effect::State,
            summary: "Lets EDMGET find an object's children and grandchildren.",
            ..OBJECTS
        },
        Builtin {
            name: "NVDOBJECTS",
            function: "packages::radia::objects::list",
            parameters: &[required("stem", Kind::Text)],
            result: Yields::Count,
            summary: "Describes the open objects in `stem`, and returns how many there are.",
            ..OBJECTS
        },
        Builtin {
            name: "NVDPATHS",
            function: "packages::radia::folders::real_path",
            parameters: &[required("name", Kind::Text)],
            effect: Effect::State,
            summary: "The directory that a name such as `__lib__` stands for, or else the name.",
            examples: &[("nvdpaths('plain')", "plain")],
            ..OBJECTS
        },
        Builtin {
            name: "RADGET",
            function: "packages::radia::objects::get_from_folder",
            parameters: &[
                required("object", Kind::Text),
                optional("directory", Kind::Text),
                optional("heap", Kind::Whole),
                optional("option", Kind::Text),
            ],
            summary: "EDMGET with the directory first.",
            ..OBJECTS
        },
        Builtin {
            name: "RADSET",
            function: "packages::radia::objects::set",
            parameters: &[required("object", Kind::Text), optional("directory", Kind::Text)],
            summary: "The same as EDMSET.",
            ..OBJECTS
        },
    ],
};
