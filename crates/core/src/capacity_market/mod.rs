//! PJM's capacity offer caps and floors.

table! { pub struct Financing {} }
table! { pub struct OfferCap {} }
table! { pub struct OfferFloor {} }
