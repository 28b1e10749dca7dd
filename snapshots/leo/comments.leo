// A file comment.

import tides.aleo; // trailing an import
/* Above the program,
   on two lines. */
program harbour.aleo { // trailing a brace
    struct Berth {
        // leading a field
        length: u16, // metres

        // after a blank line
        depth: u8 /* fathoms */
        // last in the struct
    }

    // leading a function
    @test // trailing an annotation
    fn moor(
        boat: u16, // its length
        /* in metres */ draught: u8
    ) -> u8 /* the berth */ {
        let fee = boat * 2u16 // by length
            + draught as u16 // by depth
            + 5u16;
        let fits = boat < 100u16 && // short enough
            draught < 9u8;
        let berth = berths // all of them
            .get(boat)
            .unwrap();
        log.push(
            boat, // which
            fee
        );
        if fits {
            // nothing to do
        } // before else
        else {
            return 0u8;
        }
        return fits
            ? 1u8 // the inner berth
            : 2u8;
        // last in the block
    }
}
// last in the file
