program ferry.aleo {
    struct Crossing { day: u16, hour: u8 }

    record Ticket {
        owner: address,
        deck: u8,
        crossing: Crossing
    }

    inline fare(cars: u64) -> u64 { return 12u64 * cars; }

    async transition book(
        public day: u16, public hour: u8,
        cars: u64
    ) -> (Ticket, Future) {
        assert(hour >= 6u8
               && hour <= 22u8);
        let crossing: Crossing = Crossing {
            day, hour
        };
        let price: u64 = fare(cars);
        let deck: u8 = cars == 0u64 ? 0u8
            : cars == 1u64 ? 1u8
            : 2u8;
        let key: field = BHP256::hash_to_field(
            crossing
        );

        return (
            Ticket { owner: self.caller, deck, crossing },
            settle(key, price)
        );
    }

    async function settle(
        key: field,
        price: u64
    ) {
        let taken: u64 = takings
            .get_or_use(key, 0u64)
            .add_wrapped(price);
        if taken > 9000u64 { return; }
        if taken == price
            || price == 0u64
        {
            Mapping::set(
                first_booking,
                key,
                block.height + CLOSING_DELAY_IN_BLOCKS + GRACE_IN_BLOCKS + 1u32
            );
        } else {
            takings.set(
                key,
                taken
            );
        }
    }
}
