import pantry.leo;

program kitchen.aleo {
    struct Jar {
        label: field
        grams: u32,
    }

    record Order {
        owner: address
        public jars: u8
    }

    mapping stock: field => u32;
    const LARGEST: u32 = 900u32;

    @program
    transition fetch(shelf: pantry.leo/Shelf record) -> u8 {
        let jars: u8 = shelf.jars;
        return jars;
    }
}
