datatype Suit = Clubs | Diamonds | Hearts | Spades

datatype Card =
  | Pip(suit: Suit, rank: nat)
  | Court(Suit, nameonly ghost title: string := "knave")

codatatype Stream<+Element> = More(head: Element, tail: Stream<Element>)

datatype Hand<T> extends Scored = Empty | {:weak} Holding(cards: seq<seq<T>>) {
  function Size(): nat { 0 }
}

datatype Refined ... {}
type Deck = d: seq<Card> | |d| == 52 && Shuffled(d) witness *
newtype {:nativeType "byte"} Rank = r: int | 1 <= r <= 13 ghost witness 1
type Bid = b: int | minimumBidAllowed <= b <= maximumBidAllowed witness OpeningBid(minimumBidAllowed, Clubs)
type Opaque(==, 00)
type SomethingThatCanBeCompared(==, !new, 0)
type Pile<SomethingThatCanBeCompared(==, !new)>
type Scorer = (seq<Card>, ghost Suit) -> map<Player.Name, int> --> set<bv8> ~> real
type Tally = (NumberOfTricksTaken, NumberOfTricksBid, bool)
type Lookup = imap<Table.PlayerIdentifier, Table.ScoreSheet>
const TRUMPS: Suit := Spades;
const PRIMES := [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47]
const pointsForEachOfTheCards: map<VeryLongCardKind, nat>
const VALUES := map[Clubs := 1, Diamonds := 2, Hearts := 3, Spades := -4]
