// Every declaration that src/index.ts reached at 7e35247, without comments or private members. Never edit this file.
/* eslint-disable */
import type { z } from "zod";
export interface Item { readonly path: string; readonly type: ContentType; readonly title: string; readonly state: State; readonly published: boolean; readonly pending: boolean; readonly unsent: boolean; readonly proposed?: boolean; readonly live: Version | undefined; readonly latest: Version | undefined; readonly draft: Draft | undefined; readonly problems: readonly ItemProblem[]; readonly seen: Oid; }
export interface Document { readonly format: Format; readonly fields: Fields; readonly title: string | undefined; readonly body: string; readonly bodyLine: number; readonly problems: readonly Problem[]; }
export interface FieldEdit { readonly path: FieldPath; readonly value: Value | undefined; }
export type Fields = { [key: string]: Value; };
export interface Problem { readonly severity: "error" | "warning"; readonly message: string; readonly line: number; }
export type Value = null | boolean | number | string | Value[] | { [key: string]: Value; };
export function administer(desk: Desk, change: Change, message?: string): Promise<Administered>;
export interface Administered { readonly summary: string; readonly revision?: Oid; }
export type Change = (editing: Editing) => string;
export function applyConfiguration(desk: Desk, message?: string): Promise<Administered>;
export function codeOwners(desk: Desk): Promise<string>;
export function writeCodeOwners(desk: Desk, message?: string): Promise<Administered>;
export function adoptChanges(desk: Desk, request: ItemRequest): Promise<{ item: Item; clean: boolean; }>;
export function aliasStatus(desk: Desk, path: string): Promise<AliasStatus>;
export function changeAlias(desk: Desk, request: AliasRequest): Promise<Item>;
export function updateAliases(desk: Desk, request?: UpdateAliasesRequest): Promise<AliasUpdate[]>;
export function assignSection(desk: Desk, request: AssignRequest): Promise<Outcome[]>;
export function can(desk: Desk, request: Who & { action: string; path: string; }): Promise<Answer>;
export function canDoTask(desk: Desk, request: Who & { task: Task; types?: readonly string[]; }): Promise<Answer>;
export interface Answer { readonly allowed: boolean; readonly person: Person; readonly checks: readonly Check[]; }
export function check(desk: Desk): Promise<Finding[]>;
export interface Finding { readonly severity: "error" | "warning"; readonly kind: string; readonly path: string; readonly line?: number; readonly message: string; }
export function addComponent(desk: Desk, request: FieldRequest & { type?: string; body?: string; }): Promise<Made>;
export function add(desk: Desk, request: AddRequest): Promise<Item>;
export function create(desk: Desk, request: CreateRequest): Promise<Item>;
export class Desk { readonly repository: Repository; readonly catalog: Catalog; readonly acting: Acting; constructor(repository: Repository, catalog?: Catalog, acting?: Acting); static open(folder: string, options?: { engine?: "embedded"; }): Promise<Desk>; as(acting: Acting): Desk; begin(): Promise<Turn>; identity(): Promise<Identity | undefined>; close(): void; }
export function discard(desk: Desk, request: ItemRequest): Promise<Outcome>;
export function recover(desk: Desk, { path, revision }: { path: string; revision?: string; }): Promise<Item>;
export function history(desk: Desk, path: string): Promise<RevisionEntry[]>;
export interface RevisionEntry { readonly commit: Commit; readonly path: string; readonly state: State; readonly record: ItemRecord | undefined; readonly message: string; readonly onLive: boolean; }
export function editInline(desk: Desk, request: InlineRequest): Promise<Made>;
export function inspectInline(desk: Desk, { path, field }: Pick<FieldRequest, "path" | "field">): Promise<Inline>;
export function list(desk: Desk, request?: ListRequest): Promise<Item[]>;
export function carryOutBulk(desk: Desk, plan: BulkPlan, { signal, progress }?: Watch): Promise<BulkResult>;
export type BulkAction = { readonly message?: string; } & ({ readonly kind: "transition"; readonly to: string; } | { readonly kind: "section"; readonly section: string; readonly mode?: AssignRequest["mode"]; } | { readonly kind: "term"; readonly vocabulary: string; readonly term: string; });
export interface BulkPlan { readonly action: BulkAction; readonly accepted: readonly Chosen[]; readonly refused: readonly Refused[]; readonly along: readonly Chosen[]; readonly live: boolean; }
export interface BulkResult { readonly done: readonly Outcome[]; readonly refused: readonly Refused[]; readonly left: readonly Chosen[]; }
export function previewBulk(desk: Desk, action: BulkAction, selection: readonly Chosen[], { signal, progress }?: Watch): Promise<BulkPlan | undefined>;
export function query(desk: Desk, asked?: Query, window?: Window): Promise<QueryAnswer>;
export interface QueryAnswer { readonly total: number; readonly offset: number; readonly rows: readonly Row[]; }
export type Query = Readonly<z.output<typeof querySchema>>;
export function listAssets(snapshot: Snapshot): Promise<Asset[]>;
export interface Asset { readonly path: string; readonly size: number; readonly place: "live" | "draft" | "offline"; readonly commit: Oid; readonly liveUses: readonly Item[]; readonly draftUses: readonly Item[]; readonly orphan: boolean; }
export function attach(desk: Desk, request: AttachRequest): Promise<Attached>;
export function conflictOf(desk: Desk, path: string): Promise<Conflict>;
export function mergeLive(desk: Desk, request: MergeRequest): Promise<Item>;
export function move(desk: Desk, request: MoveRequest): Promise<Item>;
export function listNotes(desk: Desk, path: string): Promise<Note[]>;
export interface Note { readonly id: string; readonly file: string; readonly lines?: Lines; readonly quote?: string; readonly outdated: boolean; readonly resolved: boolean; readonly entries: readonly [NoteEntry, ...NoteEntry[]]; }
export function addNote(desk: Desk, request: NoteRequest): Promise<Note>;
export function answerNote(desk: Desk, request: AnswerRequest): Promise<Note>;
export type Outcome = Item | Gone;
export function changeQueue(desk: Desk, request: QueueRequest): Promise<QueueListing>;
export function readQueue(snapshot: Snapshot, id: string): Promise<QueueListing>;
export function preview(desk: Desk, request: PreviewRequest): Promise<string>;
export function remove(desk: Desk, request: ItemRequest): Promise<Outcome>;
export function revert(desk: Desk, request: RevertRequest): Promise<Item>;
export function save(desk: Desk, request: SaveRequest): Promise<Item>;
export function setFields(desk: Desk, request: SetRequest): Promise<Item>;
export function init(desk: Desk, proposal: Proposal, message?: string): Promise<Oid>;
export function propose(repository: Repository, options?: { folder?: string; }): Promise<Proposal>;
export interface Proposal { readonly generator: string; readonly siteFolder: string; readonly liveBranch: string; readonly media?: Media; readonly types: ProposedType[]; readonly uncommitted: number; }
export function compare(desk: Desk, path: string, from?: string, to?: string): Promise<Comparison>;
export function show(desk: Desk, path: string, revision?: string): Promise<Uint8Array>;
export function status(desk: Desk, path: string): Promise<Status>;
export interface Status { readonly item: Item; readonly latest: Oid; readonly default: Oid; readonly steps: readonly Step[]; readonly rules: Rules; readonly inConflict: boolean; readonly bound: readonly string[]; }
export function addTerm(desk: Desk, request: AddTermRequest): Promise<Outcome[]>;
export function terms(desk: Desk, request?: { vocabulary?: string; }): Promise<VocabularyTerms[]>;
export function sync(desk: Desk, request?: SyncRequest): Promise<Synced>;
export interface Synced { readonly remote: string; readonly received: readonly string[]; readonly sent: readonly string[]; readonly notices: readonly Notice[]; }
export function transition(desk: Desk, request: TransitionRequest): Promise<Outcome[]>;
export function unpublish(desk: Desk, { message, force, ...request }: ItemRequest & { force?: boolean; }): Promise<Outcome[]>;
export function usage(desk: Desk, path: string): Promise<User[]>;
export interface User { readonly item: Item; readonly live: boolean; readonly draft: boolean; readonly uses: readonly Use[]; }
export function verify(desk: Desk, request: VerifyRequest): Promise<Verdict>;
export interface Verdict { readonly refusals: readonly Refusal[]; readonly judged: number; readonly unproven: number; }
export class CopydeskError extends Error { readonly code: ErrorCode; readonly details: ErrorDetails; readonly name = "CopydeskError"; constructor(code: ErrorCode, message: string, details?: ErrorDetails); get exitStatus(): 1 | 2; }
export type ErrorCode = keyof typeof EXIT_STATUS;
export interface CopydeskApi { registerSectionScheme(plugin: SchemePlugin): { dispose(): void; }; registerFieldType(type: FieldType): { dispose(): void; }; }
export interface CopydeskExtension { getAPI(version: 1): CopydeskApi; }
export interface Field { readonly key: string; readonly label: string; readonly type: FieldType; readonly help?: string | undefined; readonly required: boolean; readonly multiple: boolean; readonly default?: unknown; readonly pattern?: RegExp | undefined; readonly min?: number | string | undefined; readonly max?: number | string | undefined; readonly options?: ReadonlyMap<string, string> | undefined; readonly of?: Field | undefined; readonly fields?: readonly Field[] | undefined; readonly to?: readonly string[] | undefined; readonly owned: boolean; readonly vocabulary?: string | undefined; readonly settings?: Readonly<Record<string, unknown>> | undefined; }
export interface FieldType { readonly id: string; readonly schema: { readonly description: string; } & Readonly<Record<string, unknown>>; readonly needs?: readonly (keyof Field)[]; isEmpty?(value: unknown): boolean; validate?(value: never, field: Field, rules: Rules): string | undefined; widget(field: Field): Widget; format(value: never, field: Field): string; }
export type Widget = { readonly kind: "line" | "lines" | "number" | "checkbox" | "date" | "color" | "image" | "file" | "raw"; } | { readonly kind: "select"; readonly options: readonly { value: string; label: string; }[]; } | { readonly kind: "term"; readonly vocabulary: string; } | { readonly kind: "reference"; readonly to: readonly string[]; readonly owned: boolean; } | { readonly kind: "list"; readonly of: Widget; } | { readonly kind: "group"; readonly parts: readonly WidgetPart[]; };
export function mayAnnotate(people: People, person: Person, action: NoteAction, isAuthor: boolean): Check;
export interface Placed { readonly path: string; readonly fields: Readonly<Record<string, unknown>>; }
export interface SchemePlugin { readonly id: string; sectionsOf(item: Placed, options: Readonly<Record<string, unknown>>): readonly string[]; }
export function termsOf(rules: Rules, { path, type, live, latest }: Classified): Term[];
export interface Term { readonly vocabulary: string; readonly id: string; readonly key: string; readonly label: string; readonly parent: Term | undefined; readonly formerly: readonly string[]; readonly fields: Readonly<Record<string, unknown>>; }
export interface Vocabulary { readonly id: string; readonly label: string; readonly free: boolean; readonly terms: readonly Term[]; readonly scheme: Scheme | undefined; readonly type: ContentType | undefined; readonly fields: readonly Field[]; readonly source: VocabularySource; named(name: string): Naming; }
export function queueChangeRefusal(person: Person, change: QueueFileChange): CopydeskError | undefined;
export function generate(folder: string, options?: GenerateOptions): Promise<Generated>;
export interface Generated extends Size { readonly folder: string; readonly accounts: readonly Account[]; }
export type GenerateOptions = Partial<Size>;
export function moderationHistory(desk: Desk, path: string): Promise<ModerationHistory>;
export interface ModerationHistory { readonly item: Item; readonly changes: readonly StateChange[]; readonly totals: readonly { readonly state: State; readonly seconds: number; }[]; }
export function workbench(desk: Desk, rows?: number): Promise<Workbench>;
export interface Workbench { readonly me: { readonly name: string; readonly email: string; readonly roles: readonly string[]; readonly sections: readonly string[] | undefined; }; readonly shelves: Readonly<Record<ShelfId, Shelf>>; readonly creatable: readonly ContentType[]; }
export function waitingFor(turn: Turn, known?: ReadonlyMap<string, Item>): Promise<Waiting>;
export interface Waiting { readonly review: readonly Work[]; readonly sentBack: readonly Work[]; }
export interface Work { readonly item: Item; readonly by: string; readonly time: number; readonly message?: string; }
export function addToRelease(desk: Desk, request: MembershipRequest): Promise<{ name: string; items: readonly Item[]; }>;
export function removeFromRelease(desk: Desk, request: MembershipRequest): Promise<{ name: string; items: readonly Item[]; }>;
export function previewRelease(desk: Desk, { name, folder }: { readonly name: string; readonly folder: string; }): Promise<Exported>;
export function publishRelease(desk: Desk, { name, message, force, seen }: ReleaseRequest & { readonly seen?: readonly ItemRequest[] | undefined; }): Promise<Outcome[]>;
export function listReleases(snapshot: Snapshot): Promise<Release[]>;
export interface Release { readonly name: string; readonly state: "open" | "published" | "rolled-back"; readonly paths: readonly string[]; readonly publication?: PublishedRelease; }
export function rollBackRelease(desk: Desk, request: ReleaseRequest): Promise<Outcome[]>;
export function openSchedules(snapshot: Snapshot): Promise<readonly OpenSchedule[]>;
export interface OpenSchedule extends Schedule { readonly item: Item; readonly onDraft: boolean; readonly suspended: string | undefined; }
export function runDue(desk: Desk, options?: TransportOptions): Promise<Run[]>;
export interface Run { readonly schedule: OpenSchedule; readonly outcome: "done" | "skipped" | "suspended" | "failed" | "unsent" | "proposed"; readonly code?: ErrorCode; readonly reason?: string | undefined; }
export function parseMoment(text: string, zone?: string): Moment;
export function cancelSchedule(desk: Desk, request: Scheduled & { readonly action?: ScheduleAction | undefined; }): Promise<OpenSchedule[]>;
export function schedule(desk: Desk, request: Scheduled & { readonly action: ScheduleAction; readonly at: Moment; }): Promise<OpenSchedule[]>;
export function grant(sections: readonly string[], grantees: readonly string[]): Change;
export function revoke(sections: readonly string[], grantees: readonly string[]): Change;
export function addRole(name: string, settings?: { label?: string; can?: string[]; }): Change;
export function setRole(name: string, { label, add, remove }: Amendment & { label?: string; }): Change;
export function removeRole(name: string): Change;
export function setPerson(email: string, settings: Amendment & { name?: string; emails?: readonly string[]; }): Change;
export function removePerson(email: string): Change;
export interface Amendment { readonly add?: readonly string[]; readonly remove?: readonly string[]; }
export function addScheme(name: string, settings?: SchemeSettings): Change;
export function setScheme(name: string, settings: SchemeSettings): Change;
export function removeScheme(name: string): Change;
export function addSection(request: NewSection): Change;
export function renameSection(name: string, label: string, id?: string): Change;
export function moveSection(name: string, place: { parent?: string; before?: string; }): Change;
export function enableSection(name: string, enabled: boolean): Change;
export function removeSection(name: string): Change;
export interface SchemeSettings { readonly label?: string; readonly by?: string; readonly field?: string; readonly menu?: string; readonly types?: string[]; readonly multiple?: boolean; readonly denyUnassigned?: boolean; }
export interface NewSection { readonly name: string; readonly id?: string; readonly label?: string; readonly parent?: string; readonly files?: string[]; }
export function addWorkflow(name: string, settings?: { label?: string; }): Change;
export function attachWorkflow(typeName: string, workflowName: string): Change;
export function addState(name: string, settings?: Addition & { published?: boolean; default?: boolean; before?: string; }): Change;
export function addTransition(name: string, settings: Addition & { from: readonly string[]; to: string; }): Change;
export function reorder(part: Part, name: string, place: InWorkflow & { before?: string; }): Change;
export function removeStates(names: readonly string[], where?: InWorkflow): Change;
export function removeTransition(name: string, where?: InWorkflow): Change;
export interface InWorkflow { readonly workflow?: string; }
interface ContentType { readonly id: string; readonly label: string; readonly files: readonly string[]; readonly create: string | undefined; readonly frontMatter: NonNullable<TypeSource["frontMatter"]>; readonly template: NonNullable<TypeSource["template"]>; readonly workflow: Workflow; readonly fields: readonly Field[]; readonly hasReferences: boolean; readonly isComponent: boolean; readonly source: TypeSource; matches(path: string): boolean; }
interface State { readonly id: string; readonly label: string; readonly published: boolean; readonly default: boolean; }
interface Version { readonly blob: Oid; readonly state: State; readonly fields: Fields; readonly summary: Summary; readonly components: Components; }
interface Draft { readonly ref: string; readonly path: string; readonly tip: Commit; readonly line: readonly Commit[]; readonly revisions: readonly [Commit, ...Commit[]]; readonly base: Commit; readonly claimedState: string | undefined; readonly moveTo: string | undefined; readonly bonds: readonly string[]; readonly blob: Oid | undefined; }
type ItemProblem = Problem | (FieldProblem & { readonly line?: undefined; });
type Oid = string;
type Format = "yaml" | "toml" | "json" | "none" | "yaml-file";
type FieldPath = readonly (string | number)[];
interface Editing { readonly files: Readonly<Record<ConfigName, ConfigEdit>>; readonly rules: Rules; readonly person: Person; readonly items: readonly Item[]; }
interface ItemRequest { readonly path: string; readonly expect?: string; readonly message?: string; }
interface AliasStatus { readonly path: string; readonly live: string | null; readonly next: string; readonly generated: string | null; readonly redirect: boolean; }
interface AliasRequest extends ItemRequest { readonly set?: string; readonly old?: OnChange; }
interface UpdateAliasesRequest { readonly type?: string; readonly all?: boolean; readonly old?: "replace" | "redirect"; readonly dryRun?: boolean; readonly message?: string; }
interface AliasUpdate { readonly path: string; readonly from: string; readonly to: string; readonly skipped?: string; }
interface AssignRequest { readonly items: readonly Omit<ItemRequest, "message">[]; readonly section: string; readonly mode?: "replace" | "add" | "remove"; readonly message?: string; }
interface Who { readonly as?: string; readonly role?: string; }
type Task = keyof typeof TASKS;
interface Person { readonly name: string; readonly email: string; readonly addresses: readonly string[]; readonly roles: readonly Role[]; readonly logins?: readonly string[] | undefined; readonly keys?: readonly string[] | undefined; readonly absent?: boolean; }
interface Check { readonly passed: boolean; readonly code: ErrorCode; readonly finding: string; readonly advice?: string; readonly fix?: string; }
interface FieldRequest extends ItemRequest { readonly field: FieldPath; readonly edits?: (current: Fields) => readonly FieldEdit[]; }
interface Made { readonly item: Item; readonly file: string; }
interface AddRequest { readonly path: string; readonly content: Uint8Array; readonly message?: string; }
interface CreateRequest { readonly type: string; readonly title: string; readonly edits?: readonly FieldEdit[] | ((current: Fields) => readonly FieldEdit[]); readonly body?: string; readonly sections?: readonly string[]; readonly path?: string; readonly message?: string; }
interface Repository { readonly root: string; readonly gitDir: string; readonly commonDir: string; readonly engine: "system" | "embedded"; identity(): Promise<Identity | undefined>; setIdentity(identity: Identity): Promise<void>; readBlob(oid: Oid): Promise<Uint8Array>; readBlobs(oids: readonly Oid[], maxBytes?: number): AsyncIterable<{ oid: Oid; size: number; bytes?: Uint8Array; }>; writeBlob(bytes: Uint8Array): Promise<Oid>; storeFile(tree: Oid, path: string, bytes: Uint8Array): Promise<Oid>; readFile(tree: Oid, path: string, oid: Oid): Promise<Uint8Array>; readCommit(oid: Oid): Promise<Commit>; writeCommit(commit: NewCommit): Promise<Oid>; entryAt(tree: Oid, path: string): Promise<Entry | undefined>; listFolder(tree: Oid, folder: string): Promise<ReadonlyMap<string, Entry>>; listFiles(tree: Oid, folder?: string): Promise<Map<string, Entry>>; diffTrees(before: Oid | undefined, after: Oid | undefined): Promise<Difference[]>; editTree(tree: Oid | undefined, changes: ReadonlyMap<string, Entry | undefined>): Promise<Oid>; readRef(ref: string): Promise<Oid | undefined>; listRefs(prefix: string, onDamaged?: (ref: string, why: string) => void): Promise<Map<string, Oid>>; currentBranch(): Promise<string | undefined>; resolveCommit(name: string): Promise<Oid | undefined>; moveRefs(moves: readonly RefMove[], reason: string): Promise<void>; commitsBetween(tips: readonly Oid[], excluded: readonly Oid[]): Promise<Commit[]>; changesBetween(tips: readonly Oid[], excluded: readonly Oid[]): AsyncIterable<CommitWithPaths>; storeWorkingFile(path: string): Promise<Oid | undefined>; isModified(path: string): Promise<boolean>; restoreWorkingFile(path: string): Promise<void>; listWorkingFiles(): Promise<string[]>; remoteFor(branch: string): Promise<Remote | undefined>; signsCommits(): Promise<boolean>; isSignedWith(oid: Oid, keys: readonly string[]): Promise<boolean>; hooksFolder(): Promise<string>; close(): void; }
declare class Catalog { readonly summaries: Summaries; readonly index: ItemIndex; readonly rules: RulesReader; constructor(repository: Repository, summaries?: Summaries); snapshot(): Promise<Snapshot>; refresh(progress?: Progress): Promise<Snapshot>; }
interface Acting { readonly identity?: Identity; readonly time?: number; }
declare class Turn { readonly snapshot: Snapshot; readonly identity: Identity | undefined; readonly time?: number | undefined; readonly repository: Repository; readonly rules: Rules; readonly person: Person; constructor(snapshot: Snapshot, identity: Identity | undefined, time?: number | undefined, person?: Person); load({ path, expect }: ItemRequest, of?: "latest" | "live"): Promise<Item>; loadAll(requests: readonly ItemRequest[], of?: "latest" | "live"): Promise<Item[]>; revision(name: string): Promise<Commit>; subject(item: Item): Promise<Subject>; permit(item: Item, action: Action): Promise<Step>; permitOn(subject: Subject, action: Action): Step; commit({ tree, parents, message, fallback, records }: CommitContent): Promise<Oid>; isLiveRevision(item: Item, seen: Commit): Promise<boolean>; }
interface Identity { readonly name: string; readonly email: string; }
interface Commit { readonly oid: Oid; readonly tree: Oid; readonly parents: readonly Oid[]; readonly author: Signature; readonly committer: Signature; readonly message: string; readonly signed?: true; }
interface ItemRecord { readonly item: string; readonly fromState?: string; readonly state?: string; readonly transition?: string; readonly change?: string; readonly moveTo?: string; readonly movedFrom?: string; readonly revertTo?: string; readonly alias?: string; readonly oldAlias?: string; readonly bonds?: readonly string[]; readonly more?: TrailerGroup; }
interface InlineRequest extends FieldRequest { readonly scope?: "everywhere" | "here-only"; }
interface Inline { readonly host: Item; readonly file: string; readonly shared?: { readonly item: Item; readonly otherUses: readonly Use[]; }; }
type ListRequest = Omit<Query, "revisions">;
interface Watch { readonly signal?: AbortSignal; readonly progress?: (done: number, total: number) => void; }
interface Chosen { readonly path: string; readonly expect: string; }
interface Refused { readonly path: string; readonly error: CopydeskError; }
interface Window { readonly offset: number; readonly count: number; }
interface Row { readonly key: string; readonly path: string; readonly item: Item | undefined; readonly title: string; readonly type: ContentType; readonly state: State; readonly sections: readonly Section[]; readonly terms: readonly Term[]; readonly author: string; readonly authorName: string; readonly authors: readonly string[]; readonly time: number; readonly text: string; readonly revision: { readonly oid: string; readonly message: string; } | undefined; }
declare const querySchema: z.ZodObject<{ text: z.ZodOptional<z.ZodPipe<z.ZodUnion<readonly [z.ZodString, z.ZodNumber]>, z.ZodTransform<string, string | number>>>; type: z.ZodOptional<z.ZodPipe<z.ZodUnion<readonly [z.ZodString, z.ZodNumber]>, z.ZodTransform<string, string | number>>>; state: z.ZodOptional<z.ZodPipe<z.ZodUnion<readonly [z.ZodString, z.ZodNumber]>, z.ZodTransform<string, string | number>>>; section: z.ZodOptional<z.ZodPipe<z.ZodUnion<readonly [z.ZodString, z.ZodNumber]>, z.ZodTransform<string, string | number>>>; term: z.ZodOptional<z.ZodPipe<z.ZodUnion<readonly [z.ZodString, z.ZodNumber]>, z.ZodTransform<string, string | number>>>; author: z.ZodOptional<z.ZodPipe<z.ZodUnion<readonly [z.ZodString, z.ZodNumber]>, z.ZodTransform<string, string | number>>>; mine: z.ZodOptional<z.ZodBoolean>; since: z.ZodOptional<z.ZodString>; until: z.ZodOptional<z.ZodString>; sort: z.ZodOptional<z.ZodEnum<{ [x: string]: string; }>>; revisions: z.ZodOptional<z.ZodBoolean>; }, z.core.$strict>;
declare class Snapshot { readonly liveRef: string; readonly live: Commit; readonly rules: Rules; readonly drafts: Drafts; readonly unsent: ReadonlySet<string>; readonly proposed: ReadonlySet<string>; readonly repository: Repository; readonly summaries: Summaries; constructor(readers: Readers, liveRef: string, live: Commit, rules: Rules, drafts: Drafts, unsent?: ReadonlySet<string>, proposed?: ReadonlySet<string>); find(path: string): Promise<Item | undefined>; item(path: string): Promise<Item>; movingTo(path: string): Promise<Item | undefined>; refuseDamaged(path: string): void; refuseLinks(path: string): Promise<void>; locate(path: string): Promise<Located | undefined>; assemble(places: readonly Located[]): Promise<(Item | undefined)[]>; summaryOf(path: string, oid: Oid): Promise<Summary>; partAt(path: string, type: ContentType, oid: Oid): Promise<PartsPart>; index(): Promise<ItemIndex>; usage(): Promise<UsageIndex>; problemsOf({ path, latest, problems }: Item): Promise<readonly Problem[]>; ledger(): Promise<ReadonlyMap<string, LedgerEntry>>; commitsOf(path: string, last?: Oid): Promise<Commit[]>; ownerOf(item: Item): Promise<string | undefined>; placement(commit: Commit, path: string): Promise<Placement>; latestPlacement({ path, draft }: Pick<Item, "path" | "draft">): Promise<Placement>; }
interface AttachRequest extends ItemRequest { readonly name: string; readonly content: Uint8Array; readonly field?: FieldPath; }
interface Attached { readonly item: Item; readonly file: string; readonly link: string; }
interface Conflict { readonly item: Item; readonly clashes: readonly Clash[]; readonly text?: Readonly<Record<"base" | "draft" | "live" | "marked", Uint8Array>>; }
interface MergeRequest extends ItemRequest { readonly content?: Uint8Array; readonly keep?: "draft" | "live"; readonly liveBlob?: Oid; }
interface MoveRequest extends ItemRequest { readonly to: string; }
interface Lines { readonly from: number; readonly to: number; }
interface NoteEntry { readonly action: NoteAction; readonly author: Signature; readonly text: string; }
interface NoteRequest { readonly path: string; readonly text: string; readonly lines?: Lines; readonly expect?: string; }
interface AnswerRequest { readonly path: string; readonly id: string; readonly action: Exclude<NoteAction, "add">; readonly text?: string; }
interface Gone extends Pick<Item, "path" | "type" | "title"> { readonly gone: true; }
interface QueueRequest { readonly queue: string; readonly action: "add" | "remove" | "move" | "place"; readonly paths: readonly string[]; readonly position?: number; readonly expect?: string; readonly message?: string; }
interface QueueListing extends Queue { readonly items: readonly QueueEntry[]; readonly seen: Oid; }
interface PreviewRequest { readonly path: string; readonly sides?: readonly SideName[]; readonly unsaved?: Unsaved; }
interface RevertRequest extends ItemRequest { readonly revision: string; }
interface SaveRequest extends EditRequest { readonly content: Uint8Array | string; }
interface SetRequest extends EditRequest { readonly edits: readonly FieldEdit[] | ((current: Fields) => readonly FieldEdit[]); }
type Media = NonNullable<Rules["media"]>;
interface ProposedType extends Habits { readonly id: string; readonly label: string; readonly files: string[]; readonly exclude?: string[]; readonly workflow: string; readonly count: number; }
interface Comparison { readonly from: string; readonly to: string; readonly patch: string; readonly files: readonly { path: string; change: "added" | "changed" | "removed"; }[]; }
interface Step { readonly from: State; readonly to: State; readonly transition: string; readonly label: string; }
interface Rules { readonly liveBranch: string; readonly draftPrefix: string; readonly publishing: "push" | "pull-request"; readonly host: "github" | "gitlab" | "gitea" | undefined; readonly types: ReadonlyMap<string, ContentType>; readonly workflows: ReadonlyMap<string, Workflow>; readonly people: People; readonly media: { readonly folder: string; readonly url?: string | undefined; } | undefined; readonly schemes: readonly Scheme[]; readonly aliases: ReadonlyMap<string, AliasRule>; readonly lists: readonly SavedList[]; readonly queues: readonly Queue[]; readonly vocabularies: ReadonlyMap<string, Vocabulary>; }
interface AddTermRequest { readonly items: readonly Omit<ItemRequest, "message">[]; readonly vocabulary: string; readonly term: string; readonly message?: string; }
interface VocabularyTerms { readonly vocabulary: Vocabulary; readonly entries: readonly TermEntry[]; }
interface SyncRequest extends TransportOptions { readonly all?: boolean | undefined; }
interface Notice { readonly kind: "conflict" | "returned" | "restarted" | "held" | "unrelated" | "stray" | "proposed"; readonly path?: string | undefined; readonly message: string; readonly branch?: string; readonly url?: string | undefined; }
interface TransitionRequest { readonly items: readonly Omit<ItemRequest, "message">[]; readonly to: string; readonly live?: boolean; readonly message?: string; readonly force?: boolean; }
interface Use extends Mention { readonly item: Item; readonly live: boolean; }
interface VerifyRequest extends Evidence { readonly moves: readonly RefMove[]; readonly liveRef?: string | undefined; readonly before?: ReadonlyMap<string, Oid> | undefined; }
interface Refusal { readonly ref: string; readonly commit: Oid; readonly subject: string; readonly item?: string | undefined; readonly code: ErrorCode; readonly message: string; }
interface ErrorDetails { readonly path?: string; readonly line?: number; readonly targets?: readonly string[]; readonly users?: readonly string[]; }
declare const EXIT_STATUS: { readonly "no-transition": 1; readonly "not-permitted": 1; readonly "outside-section": 1; readonly stale: 1; readonly conflict: 1; readonly "invalid-content": 1; readonly "invalid-path": 1; readonly "not-found": 1; readonly "already-exists": 1; readonly "in-use": 1; readonly "unpublished-reference": 1; readonly "no-administrator": 1; readonly "foreign-changes": 1; readonly "shared-item": 1; readonly "dirty-worktree": 1; readonly "too-large": 1; readonly rejected: 1; readonly unreachable: 1; readonly rewritten: 1; readonly "unproven-author": 1; readonly locked: 1; readonly "git-failed": 1; readonly unexpected: 1; readonly usage: 2; readonly "invalid-config": 2; readonly "no-repository": 2; readonly "unsupported-repository": 2; readonly "no-identity": 2; readonly "no-remote": 2; readonly "not-set-up": 2; };
interface WidgetPart { readonly key: string; readonly label: string; readonly widget: Widget; readonly required?: boolean; readonly help?: string | undefined; }
interface People { readonly restricted: boolean; readonly roles: ReadonlyMap<string, Role>; readonly byAddress: ReadonlyMap<string, Person>; }
type NoteAction = (typeof NOTE_ACTIONS)[number];
interface Classified { readonly path: string; readonly type: ContentType; readonly live?: Pick<Placed, "fields"> | undefined; readonly latest?: Pick<Placed, "fields"> | undefined; }
interface Scheme { readonly id: string; readonly label: string; readonly by: string; readonly field: string | undefined; readonly types: ReadonlySet<string> | undefined; readonly multiple: boolean; readonly denyUnassigned: boolean; readonly root: Section; readonly sections: readonly Section[]; readonly source: SchemeSource; readonly warnings: readonly string[]; named(name: string): Assignment; assignmentOf(item: Placed): Assignment; grantedTo(person: Person): Section[]; }
type VocabularySource = z.output<typeof vocabulary>;
type Naming = { term: Term; fault?: undefined; } | { term?: undefined; fault: string; };
interface QueueFileChange { readonly queue: Queue; readonly before: string; readonly after: string; readonly publishedType: (path: string) => ContentType | undefined; }
interface Size { readonly items: number; readonly drafts: number; readonly commits: number; readonly people: number; readonly seed: number; }
interface Account extends Identity { readonly role: "admin" | "editor" | "desk_editor" | "reporter"; readonly desk?: string; }
interface StateChange { readonly revision: Oid; readonly by: Signature; readonly from: State | undefined; readonly to: State; readonly message: string | undefined; readonly seconds: number | undefined; readonly current: boolean; }
type ShelfId = (typeof SHELVES)[number];
interface Shelf { readonly total: number; readonly rows: readonly Work[]; }
interface MembershipRequest { readonly name: string; readonly items: readonly ItemRequest[]; readonly message?: string | undefined; }
interface Exported { readonly folder: string; readonly files: number; readonly leftOut: readonly string[]; }
interface ReleaseRequest { readonly name: string; readonly message?: string | undefined; readonly force?: boolean | undefined; }
interface PublishedRelease { readonly name: string; readonly commit: Oid; readonly time: number; readonly paths: readonly string[]; readonly rolledBack: boolean; }
interface Schedule { readonly id: string; readonly path: string; readonly action: ScheduleAction; readonly at: Moment; readonly by: Identity; readonly to: string; readonly pin: string; readonly pinnedState: string; readonly livePin?: string | undefined; readonly size: number; readonly release?: string | undefined; }
interface TransportOptions { readonly signal?: AbortSignal | undefined; readonly interactive?: boolean | undefined; }
interface Moment { readonly time: number; readonly zone: string; }
type Scheduled = ItemRequest | { readonly release: string; readonly message?: string | undefined; readonly seen?: readonly ItemRequest[]; };
type ScheduleAction = "publish" | "take-down";
type Addition = InWorkflow & { readonly label?: string; };
type Part = "state" | "transition";
type TypeSource = z.output<typeof configSchema>["types"][string];
interface Workflow { readonly id: string; readonly label: string; readonly initial: State; readonly firstPublished: State; readonly states: ReadonlyMap<string, State>; readonly transitions: readonly Transition[]; }
interface Summary { readonly title?: string; readonly fields: Fields; readonly problems?: readonly Problem[]; readonly links?: readonly Link[]; }
interface Components { readonly found: readonly Component[]; readonly missing: readonly string[]; readonly repeated: readonly string[]; }
interface FieldProblem { readonly severity: "error" | "warning"; readonly message: string; readonly field: readonly (string | number)[]; }
type ConfigName = (typeof CONFIG_FILES)[number];
declare class ConfigEdit { text: string | undefined; readonly path: string; constructor(name: ConfigName, text: string | undefined); get(keys: Keys): Value | undefined; keysAt(keys: Keys): string[]; set(keys: Keys, value: Value | undefined): void; add(keys: Keys, settings: Readonly<Record<string, Value | undefined>>): void; amend(keys: Keys, add: readonly string[], drop?: (entry: string) => boolean): void; rename(keys: Keys, key: string): void; move(from: Keys, into: Keys, before?: string): void; }
type OnChange = (typeof ON_CHANGE)[number];
declare const TASKS: { readonly author: "create content, edit their own, and hand it on"; readonly editor: "edit anyone's drafts, and start drafts of live pages"; readonly moderator: "move anyone's content between the states of review"; readonly publisher: "put anyone's content live"; };
interface Role { readonly id: string; readonly label: string; readonly can: ReadonlySet<string>; }
interface NewCommit { readonly tree: Oid; readonly parents: readonly Oid[]; readonly author: Identity; readonly message: string; readonly time?: number; readonly utc?: boolean; }
interface Entry { readonly mode: (typeof MODE)[keyof typeof MODE]; readonly oid: Oid; }
interface Difference { readonly path: string; readonly before?: Entry; readonly after?: Entry; }
interface RefMove { readonly ref: string; readonly from: Oid | undefined; readonly to: Oid | undefined; }
interface CommitWithPaths { readonly commit: Commit; readonly paths: readonly string[]; }
interface Remote { readonly name: string; readonly url: string; trackingRef(branch: string): string; fetch(options?: TransportOptions): Promise<void>; push(moves: readonly RefMove[], options?: TransportOptions): Promise<void>; }
declare class Summaries { filesRead: number; constructor(repository: Repository); get(blob: BlobAt): Summary; of(blob: BlobAt): Promise<Summary>; load(blobs: readonly BlobAt[]): Promise<void>; restore(): Promise<void>; persist(inUse: () => Iterable<BlobAt>): Promise<void>; }
declare class ItemIndex { readonly followers: Followers; constructor(summaries: Summaries); get items(): ReadonlyMap<string, Item>; get moment(): Snapshot | undefined; hostsOf(component: string): Item[]; follow(listener: ItemListener): () => void; followGradually(listener: ItemListener): () => void; update(next: Snapshot, progress?: Progress): Promise<void>; }
declare class RulesReader { plugins: Plugins; constructor(repository: Repository); at(tree: Oid): Promise<Rules>; }
type Progress = (done: number, total: number) => void;
interface Subject { readonly path: string; readonly type: ContentType; readonly state: State; readonly liveState?: State; readonly owner?: string; readonly authors?: readonly string[]; readonly standing?: Standing; }
type Action = Kind & { readonly placing?: Placed; };
interface CommitContent { readonly tree: Oid; readonly parents: readonly Oid[]; readonly message: string | undefined; readonly fallback: string; readonly records: readonly ItemRecord[]; }
interface Signature extends Identity { readonly time: number; }
type TrailerGroup = Readonly<Record<string, string | undefined>>;
interface Section { readonly id: string; readonly key: string; readonly label: string; readonly enabled: boolean; readonly parent: Section | undefined; readonly children: readonly Section[]; readonly editors: ReadonlySet<string>; readonly roles: ReadonlySet<string>; readonly files: readonly string[]; readonly formerly: readonly string[]; }
interface Drafts { readonly byPath: ReadonlyMap<string, Draft>; readonly strays: readonly StrayBranch[]; readonly spent: ReadonlyMap<string, Oid>; }
interface Readers { readonly repository: Repository; readonly summaries: Summaries; readonly ledger: Ledger; readonly index: () => Promise<ItemIndex>; readonly usage: () => Promise<UsageIndex>; }
interface Located { readonly path: string; readonly type: ContentType; readonly stored: StoredFile | undefined; }
interface PartsPart { readonly path: string; readonly type: ContentType; readonly summary: Summary; }
declare class UsageIndex { constructor(index: ItemIndex); catchUp(): Promise<this>; usesOf(path: string): Use[]; itemsNaming(addresses: Iterable<Address>): Item[]; targetOf({ addresses }: Pick<Mention, "addresses">): Item | undefined; itemsAt(address: Address): Item[]; }
interface LedgerEntry { readonly owner: string; readonly authors: readonly string[]; readonly lastAuthor: string; readonly time: number; readonly state?: string; }
interface Placement { readonly files: ItemFiles; readonly paths: readonly string[]; readonly offlineState?: string; }
interface Clash { readonly key: string; readonly path: string; readonly base: Entry | undefined; readonly draft: Entry | undefined; readonly live: Entry | undefined; }
interface Queue { readonly id: string; readonly label: string; readonly file: string; readonly types: readonly string[] | undefined; readonly max: number | undefined; }
interface QueueEntry { readonly path: string; readonly title: string; readonly published: boolean; }
type SideName = "live" | "draft";
type Unsaved = (path: string) => string | undefined;
interface EditRequest extends ItemRequest { readonly live?: boolean; readonly replaces?: Oid; }
interface Habits { readonly create?: string; readonly frontMatter?: ContentType["frontMatter"]; readonly template?: Fields; }
interface AliasRule extends AliasSettings { readonly pattern: string; readonly field: string; readonly onChange: OnChange; readonly redirects: { readonly field: string; readonly file?: never; } | { readonly file: string; readonly field?: never; }; }
interface SavedList { readonly id: string; readonly label: string; readonly query: Query; }
interface TermEntry { readonly term: Term; readonly page: Item | undefined; readonly items: ReadonlySet<Item>; readonly children: readonly TermEntry[]; }
interface Mention { readonly file: string; readonly kind: "field" | "file" | Link["kind"]; readonly field?: ValuePath; readonly target: string; readonly addresses: readonly Address[]; }
interface Evidence { readonly pusher?: string | undefined; readonly requireProof?: boolean | undefined; readonly trusting?: boolean | undefined; }
declare const NOTE_ACTIONS: readonly ["add", "reply", "resolve", "reopen"];
type SchemeSource = z.output<typeof scheme>;
interface Assignment { readonly sections: readonly Section[]; readonly fault?: string; }
declare const vocabulary: z.ZodObject<{ label: z.ZodOptional<z.ZodPipe<z.ZodUnion<readonly [z.ZodString, z.ZodNumber, z.ZodNull]>, z.ZodTransform<string | undefined, string | number | null>>>; free: z.ZodOptional<z.ZodBoolean>; terms: z.ZodOptional<z.ZodType<Record<string, TermSource | null>, unknown, z.core.$ZodTypeInternals<Record<string, TermSource | null>, unknown>>>; sections: z.ZodOptional<z.ZodString>; type: z.ZodOptional<z.ZodString>; fields: z.ZodOptional<z.ZodRecord<z.ZodString, z.ZodType<FieldSource, unknown, z.core.$ZodTypeInternals<FieldSource, unknown>>>>; alias: z.ZodOptional<z.ZodObject<{ pattern: z.ZodString; onChange: z.ZodOptional<z.ZodEnum<{ keep: "keep"; replace: "replace"; redirect: "redirect"; }>>; }, z.core.$strict>>; }, z.core.$strict>;
declare const SHELVES: readonly ["sentBack", "review", "drafts", "edits", "recent"];
declare const configSchema: z.ZodObject<{ format: z.ZodLiteral<1>; live: z.ZodString; draftPrefix: z.ZodOptional<z.ZodString>; publishing: z.ZodOptional<z.ZodEnum<{ push: "push"; "pull-request": "pull-request"; }>>; host: z.ZodOptional<z.ZodEnum<{ github: "github"; gitlab: "gitlab"; gitea: "gitea"; }>>; media: z.ZodOptional<z.ZodObject<{ folder: z.ZodString; url: z.ZodOptional<z.ZodString>; }, z.core.$strict>>; vocabularies: z.ZodOptional<z.ZodType<Record<string, { label?: string | undefined; free?: boolean | undefined; terms?: Record<string, TermSource | null> | undefined; sections?: string | undefined; type?: string | undefined; fields?: Record<string, FieldSource> | undefined; alias?: { pattern: string; onChange?: "keep" | "replace" | "redirect" | undefined; } | undefined; }>, unknown, z.core.$ZodTypeInternals<Record<string, { label?: string | undefined; free?: boolean | undefined; terms?: Record<string, TermSource | null> | undefined; sections?: string | undefined; type?: string | undefined; fields?: Record<string, FieldSource> | undefined; alias?: { pattern: string; onChange?: "keep" | "replace" | "redirect" | undefined; } | undefined; }>, unknown>>>; types: z.ZodType<Record<string, { files: string[]; label?: string | undefined; exclude?: string[] | undefined; create?: string | undefined; workflow?: string | undefined; fields?: Record<string, FieldSource> | undefined; alias?: { pattern: string; field?: string | undefined; onChange?: "keep" | "replace" | "redirect" | undefined; } | undefined; frontMatter?: "yaml" | "toml" | "json" | "none" | undefined; template?: Record<string, z.core.util.JSONType> | undefined; }>, unknown, z.core.$ZodTypeInternals<Record<string, { files: string[]; label?: string | undefined; exclude?: string[] | undefined; create?: string | undefined; workflow?: string | undefined; fields?: Record<string, FieldSource> | undefined; alias?: { pattern: string; field?: string | undefined; onChange?: "keep" | "replace" | "redirect" | undefined; } | undefined; frontMatter?: "yaml" | "toml" | "json" | "none" | undefined; template?: Record<string, z.core.util.JSONType> | undefined; }>, unknown>>; aliases: z.ZodOptional<z.ZodObject<{ separator: z.ZodOptional<z.ZodEnum<{ "": ""; "-": "-"; _: "_"; }>>; maxLength: z.ZodOptional<z.ZodInt>; maxTokenLength: z.ZodOptional<z.ZodInt>; ignoreWords: z.ZodOptional<z.ZodType<string[], unknown, z.core.$ZodTypeInternals<string[], unknown>>>; transliterate: z.ZodOptional<z.ZodBoolean>; onChange: z.ZodOptional<z.ZodEnum<{ keep: "keep"; replace: "replace"; redirect: "redirect"; }>>; redirects: z.ZodOptional<z.ZodString>; }, z.core.$strict>>; lists: z.ZodOptional<z.ZodType<Record<string, { text?: string | undefined; type?: string | undefined; state?: string | undefined; section?: string | undefined; term?: string | undefined; author?: string | undefined; mine?: boolean | undefined; since?: string | undefined; until?: string | undefined; sort?: string | undefined; revisions?: boolean | undefined; label?: string | undefined; }>, unknown, z.core.$ZodTypeInternals<Record<string, { text?: string | undefined; type?: string | undefined; state?: string | undefined; section?: string | undefined; term?: string | undefined; author?: string | undefined; mine?: boolean | undefined; since?: string | undefined; until?: string | undefined; sort?: string | undefined; revisions?: boolean | undefined; label?: string | undefined; }>, unknown>>>; queues: z.ZodOptional<z.ZodType<Record<string, { file: string; label?: string | undefined; types?: string[] | undefined; max?: number | undefined; }>, unknown, z.core.$ZodTypeInternals<Record<string, { file: string; label?: string | undefined; types?: string[] | undefined; max?: number | undefined; }>, unknown>>>; }, z.core.$strict>;
interface Transition { readonly id: string; readonly label: string; readonly from: readonly string[]; readonly to: string; readonly fourEyes?: boolean | undefined; }
interface Link { readonly target: string; readonly kind: "link" | "image" | "ref"; }
interface Component extends PartsPart { readonly entry: Entry; }
declare const CONFIG_FILES: readonly ["config.yml", "workflows.yml", "people.yml", "sections.yml"];
type Keys = readonly string[];
declare const ON_CHANGE: readonly ["keep", "replace", "redirect"];
declare const MODE: { readonly file: "100644"; readonly executable: "100755"; readonly symlink: "120000"; readonly submodule: "160000"; readonly folder: "040000"; };
interface BlobAt { readonly path: string; readonly oid: Oid; }
declare class Followers { onCaughtUp: (() => void) | undefined; constructor(items: ReadonlyMap<string, Item>); add(listener: ItemListener, gradually: boolean): () => void; tell(path: string, before: Item | undefined, after: Item | undefined): void; caughtUp(): Promise<void>; }
type ItemListener = (before: Item | undefined, after: Item | undefined) => void;
interface Plugins { readonly schemes: ReadonlyMap<string, SchemePlugin>; readonly fieldTypes: ReadonlyMap<string, FieldType>; }
interface Standing { readonly live?: Placed; readonly drafts: readonly PlacedDraft[]; }
type Kind = { readonly kind: "create" | "save" | "revert" | "discard" | "delete" | "erase" | "hot-fix"; } | { readonly kind: "transition" | "take-down"; readonly to: State; } | { readonly kind: "move"; readonly toType: ContentType; };
interface StrayBranch { readonly ref: string; readonly reason: string; readonly damaged?: boolean; }
declare class Ledger { touches: Touches; constructor(repository: Repository); at(live: Oid): Promise<ReadonlyMap<string, LedgerEntry>>; }
interface StoredFile { readonly entry: Entry; readonly offlineState?: string; }
type Address = `file:${string}` | `url:${string}`;
type ItemFiles = ReadonlyMap<string, Entry>;
interface AliasSettings { readonly separator: string; readonly maxLength: number; readonly maxTokenLength: number; readonly ignoreWords: readonly string[]; readonly transliterate: boolean; }
type ValuePath = readonly (string | number)[];
declare const scheme: z.ZodObject<{ by: z.ZodOptional<z.ZodString>; field: z.ZodOptional<z.ZodString>; menu: z.ZodOptional<z.ZodString>; base: z.ZodOptional<z.ZodString>; options: z.ZodOptional<z.ZodRecord<z.ZodString, z.ZodJSONSchema>>; types: z.ZodOptional<z.ZodType<string[], unknown, z.core.$ZodTypeInternals<string[], unknown>>>; multiple: z.ZodOptional<z.ZodBoolean>; denyUnassigned: z.ZodOptional<z.ZodBoolean>; label: z.ZodOptional<z.ZodPipe<z.ZodUnion<readonly [z.ZodString, z.ZodNumber, z.ZodNull]>, z.ZodTransform<string | undefined, string | number | null>>>; editors: z.ZodOptional<z.ZodType<string[], unknown, z.core.$ZodTypeInternals<string[], unknown>>>; roles: z.ZodOptional<z.ZodType<string[], unknown, z.core.$ZodTypeInternals<string[], unknown>>>; files: z.ZodOptional<z.ZodType<string[], unknown, z.core.$ZodTypeInternals<string[], unknown>>>; children: z.ZodOptional<z.ZodLazy<z.ZodType<Record<string, SectionSource | null>, unknown, z.core.$ZodTypeInternals<Record<string, SectionSource | null>, unknown>>>>; }, z.core.$strict>;
interface TermSource { label?: string | undefined; formerly?: string[] | undefined; children?: Record<string, TermSource | null> | undefined; [field: string]: unknown; }
interface FieldSource { type: string; label?: string | undefined; help?: string | undefined; required?: boolean | undefined; multiple?: boolean | undefined; default?: unknown; pattern?: string | undefined; min?: number | string | undefined; max?: number | string | undefined; options?: (string | number | boolean)[] | Record<string, string> | undefined; of?: FieldSource | undefined; fields?: Record<string, FieldSource> | undefined; to?: string[] | undefined; owned?: boolean | undefined; vocabulary?: string | undefined; settings?: Record<string, unknown> | undefined; }
interface PlacedDraft extends Placed { readonly checked: boolean; }
declare class Touches { readonly byPath: Map<string, string>; note({ commit, paths }: CommitWithPaths, records: readonly ItemRecord[]): void; of(path: string, last?: Oid): Oid[]; }
interface SectionSource { label?: string | undefined; enabled?: boolean | undefined; editors?: string[] | undefined; roles?: string[] | undefined; files?: string[] | undefined; formerly?: string[] | undefined; children?: Record<string, SectionSource | null> | undefined; }
export {};
