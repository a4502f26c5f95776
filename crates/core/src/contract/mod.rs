//! Levelized contract price curves.

table! { pub struct Study {} }
table! { pub struct Contract {} }
