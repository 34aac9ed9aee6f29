import { commonOrder, type OrderEvidence } from './date-order.js';
import type { Finding } from './findings.js';
import type { DateOrder } from './grammar/dates.js';
import type { Candidate, Sampler, SurveySettings } from './sampler.js';

const hasDates = ({ finding, evidence }: Candidate): boolean => evidence.seen && !!finding?.forms.includes('numeric');

/**
 * Gives a sampler's candidates their order of day and month. A live input is asked again and again: there a place that
 * has been converted is not given up, and an order that has been used stays.
 */
export class Decisions {
  readonly places = new Map<string, Finding | null>();
  private readonly orders = new Map<OrderEvidence, DateOrder | undefined>();

  constructor(
    private readonly sampler: Sampler,
    private readonly settings: SurveySettings,
  ) {}

  /** Every candidate so far has been decided, and there are some. */
  get upToDate(): boolean {
    return this.places.size > 0 && this.undecided().length === 0;
  }

  /** Later dates could still settle an order. */
  get awaitOrder(): boolean {
    return this.unordered().some(([, { evidence }]) => !evidence.settled);
  }

  /** Whether `decide` would now refuse a date. */
  get stuck(): boolean {
    const shared = this.sharedOrder();
    return this.unordered().some(
      ([place, { evidence }]) => this.sampler.mayRefuse(place) && !this.verdictOn(evidence, false, shared),
    );
  }

  decide(complete: boolean): void {
    const { formats, source } = this.settings;
    const shared = this.sharedOrder();
    for (const [place, candidate] of this.sampler.candidates()) {
      const { finding, evidence, tentative } = candidate;
      const earlier = this.places.get(place);
      const used = formats.settings.order ?? this.orders.get(evidence);
      const order = used ?? (evidence.seen ? this.verdictOn(evidence, complete, shared) : shared);
      if (!order && hasDates(candidate) && !earlier && this.sampler.mayRefuse(place)) {
        if (tentative && !complete) continue;
        throw evidence.refusal(source);
      }
      if (finding && evidence.seen) this.orders.set(evidence, order);
      this.places.set(place, finding ? { ...finding, order } : (earlier ?? null));
    }
  }

  private verdictOn(evidence: OrderEvidence, complete: boolean, shared: DateOrder | undefined): DateOrder | undefined {
    return evidence.verdict(complete, shared, this.settings.formats.settings.usualOrders?.());
  }

  private sharedOrder(): DateOrder | undefined {
    const candidates = [...this.sampler.candidates().values()];
    return commonOrder(candidates.flatMap(({ finding, evidence }) => (finding ? evidence : [])));
  }

  private undecided(): [string, Candidate][] {
    return [...this.sampler.candidates()].filter(([place, { finding }]) =>
      finding ? !this.places.get(place) : !this.places.has(place),
    );
  }

  /** The places still to be decided that have dates whose order the user has not given. */
  private unordered(): [string, Candidate][] {
    return this.settings.formats.settings.order ? [] : this.undecided().filter(([, candidate]) => hasDates(candidate));
  }
}
