// Leo 1.x to 3.x.
import ledger.leo;
import stamps.aleo;

program post_office.aleo {
    record Parcel {
        owner: address;
        private grams: u32;
    }

    mapping weights: address => u32;

    inline postage(
        constant grams: u32
    ) -> u64 {
        return grams as u64 * 3u64;
    }

    transition send(
        public to: address,
        paid: ledger.leo/Coin.record
    ) -> Parcel {
        let stamp: stamps.aleo/Stamp =
            stamps.aleo/buy(2u8);
        return Parcel {
            owner: to,
            grams: 20u32
        } then finalize(
            self.caller,
            to,
            stamp.serial_number
        );
    }

    finalize send(
        public from: address,
        public to: address,
        serial: u64
    ) {
        increment(weights, to, 20u32);
    }

    transition ping() {
        return then finalize;
    }

    transition weigh(grams: u32) {
        return then finalize grams;
    }

    transition count() {
        return 1u8 then finalize(1u8);
    }

    transition early(
        first_sender: address
    ) {
        async finalize(
            first_sender,
            self.caller,
            block.height
        );
    }

    transition later() {
        async finalize();
    }

    async transition relay() -> Future<Fn(
        Future<Fn(u32, address)>,
        u8
    )> {
        let pending: Future =
            stamps.aleo/cancel();
        let share =
            stamps.aleo / total();
        return async {
            pending.await();
        };
    }

    async function settle(
        pending: Future<Fn()>
    ) {
        pending.await();
    }

    function declared(a: u8) -> u8;

    script tidy() {
        let g = group::GEN;
    }

    @admin(address = "aleo1post")
    async constructor() {}
}
