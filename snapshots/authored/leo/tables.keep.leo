program raffle.aleo {
    const PRICE:       u64 = 5u64;
    const MAX_TICKETS: u32 = 900u32;
    const FEE:         u8  = 2u8;

    mapping sold:    u8 => u32;
    mapping winners: u8 => address;

    struct Draw {
        round:     u8,      // from 1
        closes_at: u32,
        // Zero until the draw is made.
        seed:      field,   // from the block
        prize:     u64,
        open:      bool,
    }

    transition start(
        public round:  u8,
        public length: u32,
    ) -> Draw {
        let closes_at: u32 = length + 10u32;
        let prize: u64     = PRICE * 100u64;
        return Draw {
            round,
            closes_at: closes_at,
            seed:      0field,
            prize,
            open:      true,
        };
    }
}
