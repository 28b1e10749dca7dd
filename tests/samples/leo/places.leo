struct Ticket {
    seat: u16, // from the aisle
    carriage_number: u8,     // from the engine, which
                             // is number zero
    paid: bool // in full
}
fn inspect(ticket: Ticket) {/* trusted */}
