import type { Change } from '../../lib/ui/Changes.svelte';

export interface LogEvent {
  id: string;
  at: string;
  kind: 'signin' | 'refusal' | 'change';
  what: string;
  title: string;
  actorName: string;
  userId: string;
  userName: string;
  /** The ID of the client's record. */
  clientId: string;
  clientName: string;
  address: string;
  detail: { changes?: Change[]; device?: string } & Record<string, unknown>;
  repeats: number;
}

export interface Mismatch {
  sent: string;
  registered: string[];
  nearMiss: boolean;
}

export interface ExplainedEvent extends LogEvent {
  userExists: boolean;
  clientExists: boolean;
  explanation?: { why: string; cures: { label: string; path: string }[]; mended: boolean };
  mismatch?: Mismatch;
}
