(** What [process] does to each variable. The later proofs use these lemmas and never unfold it. *)

From GTF Require Export Paths Model.

Definition mark_of (s : state) (p : path) : mark := marks s (first p) (keyword p).
Definition frozen_with (s : state) (p : path) : list path := frozen s (first p) (keyword p).
Definition dequeue (p : path) (s : state) : state := set_queue (remove_one p (queue s)) s.

(** The copies of [q] that are on the queue or may yet return to it. *)
Definition pending (s : state) (q : path) : nat :=
  count (queue s) q + if is_in_answer (mark_of s q) then 0 else count (frozen_with s q) q.

Definition well_filed (F : node -> node -> list path) : Prop :=
  forall v k q, In q (F v k) -> first q = v /\ keyword q = k.

Lemma update_spec {A} (table : node -> node -> A) v k x v' k' :
  (v' = v /\ k' = k /\ update table v k x v' k' = x) \/
  (~ (v' = v /\ k' = k) /\ update table v k x v' k' = table v' k').
Proof. unfold update. destruct (N.eqb_spec v' v), (N.eqb_spec k' k); simpl; tauto. Qed.

Tactic Notation "case_update" "as" simple_intropattern(cases) :=
  match goal with |- context [update ?table ?v ?k ?x ?v' ?k'] =>
    destruct (update_spec table v k x v' k') as cases end.

Lemma for_each_keeps {A} (P : state -> Prop) (l : list A) body :
  (forall x s, P s -> P (body x s)) -> forall s, P s -> P (for_each l body s).
Proof. intros H. induction l; simpl; auto. Qed.

(** ** Unfreezing *)

Notation unfreeze_all ps := (for_each ps unfreeze).

Lemma unfreeze_all_keeps (P : state -> Prop) ps :
  (forall k v s, P s -> P (unfreeze_at k v s)) -> forall s, P s -> P (unfreeze_all ps s).
Proof. intros H. apply for_each_keeps. intros p. apply for_each_keeps. auto. Qed.

Lemma unfreeze_all_frame {A} (variable : state -> A) ps s :
  (forall Q M s, variable (set_queue Q (set_marks M s)) = variable s) ->
  variable (unfreeze_all ps s) = variable s.
Proof.
  intros H. apply unfreeze_all_keeps; [|easy]. intros k v s' <-. unfold unfreeze_at.
  destruct is_in_answer; [easy|apply H].
Qed.

Lemma unfreeze_all_pending ps s q :
  well_filed (frozen s) -> pending (unfreeze_all ps s) q = pending s q.
Proof.
  intros Hfiled.
  apply (unfreeze_all_keeps (fun s' => frozen s' = frozen s /\ pending s' q = pending s q));
    [|easy].
  intros k v s' [Hfrozen <-]. unfold unfreeze_at. destruct is_in_answer eqn:Hmark; split; try easy.
  unfold pending, mark_of, frozen_with. simpl. rewrite count_occ_app.
  case_update as [(-> & -> & ->)|[Hother ->]].
  - rewrite Hmark. simpl. lia.
  - rewrite (proj1 (count_occ_not_In _ (frozen s' v k) q)); [easy|]. rewrite Hfrozen. auto.
Qed.

Definition covers (ps : list path) (v k : node) : bool :=
  existsb (fun p => on v p && (k == keyword p)) ps.

Lemma covers_iff ps v k : covers ps v k = true <-> exists p, In p ps /\ In v p /\ k = keyword p.
Proof.
  unfold covers. rewrite existsb_exists. setoid_rewrite andb_true_iff.
  setoid_rewrite on_iff. now setoid_rewrite N.eqb_eq.
Qed.

Lemma unfreeze_all_marks ps s v k :
  marks (unfreeze_all ps s) v k = if covers ps v k then InAnswer else marks s v k.
Proof.
  assert (Hone : forall p k' s, marks (for_each p (unfreeze_at k') s) v k =
                               if on v p && (k == k') then InAnswer else marks s v k).
  { induction p as [|u p IH]; intros k' s'; simpl; [easy|]. rewrite IH.
    unfold unfreeze_at. destruct (marks s' u k') eqn:Hmark; simpl; unfold update;
      destruct (N.eqb_spec v u), (N.eqb_spec k k'), (on v p); simpl; congruence. }
  revert s. induction ps as [|p ps IH]; intros s; simpl; [easy|]. rewrite IH. unfold unfreeze.
  rewrite Hone.
  now destruct (covers ps v k), (on v p && _).
Qed.

(** ** Lines 14-37 *)

Lemma visit_frame p s :
  let s' := visit p s in
  queue s' = queue s /\ is_root s' = is_root s /\ paths s' = paths s /\ frozen s' = frozen s /\
  output s' = output s.
Proof. unfold visit. now destruct is_active. Qed.

Lemma visit_marks p s v k :
  (v = first p /\ k = keyword p /\ marks s v k = Active /\ marks (visit p s) v k = Visited) \/
  ((v = first p -> k = keyword p -> marks s v k <> Active) /\ marks (visit p s) v k = marks s v k).
Proof.
  unfold visit.
  destruct (marks s (first p) (keyword p)) eqn:Hmark; simpl; try (right; split; congruence).
  case_update as [(-> & -> & ->)|[? ->]]; tauto.
Qed.

Lemma visit_pending p s q : pending (visit p s) q = pending s q.
Proof.
  unfold pending, mark_of, frozen_with. destruct (visit_frame p s) as (-> & _ & _ & -> & _).
  now destruct (visit_marks p s (first q) (keyword q)) as [(_ & _ & -> & ->)|[_ ->]].
Qed.

Lemma insert_pending ps s q : pending (insert ps s) q = pending s q + count ps q.
Proof. unfold pending, mark_of, frozen_with. simpl. rewrite count_occ_app. lia. Qed.

Lemma dequeue_pending p s q : In p (queue s) -> pending s q = pending (dequeue p s) q + count [p] q.
Proof.
  intros H. unfold pending, mark_of, frozen_with. rewrite (count_remove_one p _ q H). simpl. lia.
Qed.

Lemma freeze_pending p s q :
  In p (queue s) -> mark_of s p = Visited -> pending (freeze p (dequeue p s)) q = pending s q.
Proof.
  intros Hin Hmark. rewrite (dequeue_pending p s q Hin). unfold pending, mark_of, frozen_with in *.
  simpl.
  case_update as [(-> & -> & ->)|[? ->]].
  - rewrite Hmark. simpl. destruct (path_eq_dec p q); lia.
  - destruct (path_eq_dec p q) as [->|]; [tauto|lia].
Qed.

Section Process.
  Variables (G : graph) (K : list node) (p : path) (s : state).

  Definition with_p := paths (add_path p s).
  Definition discovers : bool :=
    negb (is_root s (first p)) && forallb (fun k => nonempty (with_p (first p) k)) K.
  Definition discards : bool := is_root s (first p) && negb (acyclic p).

  (** The arguments of [unfreeze]. *)
  Definition thawed : list path :=
    if is_root s (first p) then [p] else if discovers then flat_map (with_p (first p)) K else [].

  Definition processed : state := process new_or_essential G K p (dequeue p s).
  Definition constructed : list path :=
    if discards then [] else extensions new_or_essential G p processed.
  Definition produced : list tree :=
    if is_root processed (first p) && negb discards
    then answers_through K p (paths processed (first p)) else [].

  Lemma next_cases :
    (mark_of s p = Visited /\ next G K p s = freeze p (dequeue p s)) \/
    (mark_of s p <> Visited /\ next G K p s = processed).
  Proof.
    unfold iteration, mark_of. simpl. destruct (marks s); simpl; [right|left|right]; now split.
  Qed.

  (** One case for each branch of [process], with the variables that it keeps rewritten away. *)
  Local Ltac branches :=
    unfold produced, constructed, thawed, discovers, discards, with_p, processed, process,
      discover_root;
    change (unfreeze p (visit p (dequeue p s))) with (unfreeze_all [p] (visit p (dequeue p s)));
    destruct (visit_frame p (dequeue p s)) as (_ & Hroots & Hpaths & Hfrozen & Houtput);
    cbn [dequeue set_queue is_root paths frozen output] in Hroots, Hpaths, Hfrozen, Houtput;
    cbn [add_path set_paths set_is_root paths]; rewrite Hroots, Hpaths;
    destruct (is_root s (first p)) eqn:Hroot; [destruct (acyclic p)|destruct (forallb _ K)];
    cbn -[for_each visit extensions answers_through pending];
    rewrite ?(unfreeze_all_frame is_root), ?(unfreeze_all_frame paths),
            ?(unfreeze_all_frame frozen), ?(unfreeze_all_frame output) by reflexivity;
    cbn -[for_each visit extensions answers_through pending];
    rewrite ?Hroots, ?Hpaths, ?Hfrozen, ?Houtput.

  Lemma processed_frozen : frozen processed = frozen s.
  Proof. now branches. Qed.

  Lemma processed_root v : is_root processed v = (v == first p) && discovers || is_root s v.
  Proof. branches; now destruct (v == first p). Qed.

  Lemma processed_output : output processed = output s ++ produced.
  Proof. branches; rewrite ?N.eqb_refl, ?Hroot; simpl; now rewrite ?app_nil_r. Qed.

  Lemma processed_paths v k :
    paths processed v k =
    if discards then paths s v k
    else if (v == first p) && discovers then filter acyclic (with_p v k) else with_p v k.
  Proof. branches; now destruct (v == first p). Qed.

  Lemma processed_marks v k :
    marks processed v k = if covers thawed v k then InAnswer else marks (visit p s) v k.
  Proof.
    replace (marks (visit p s)) with (marks (visit p (dequeue p s)))
      by (unfold visit; simpl; now destruct is_active).
    branches; now rewrite ?unfreeze_all_marks.
  Qed.

  Lemma processed_pending q :
    well_filed (frozen s) -> In p (queue s) ->
    pending processed q + count [p] q = pending s q + count constructed q.
  Proof.
    intros Hfiled Hin. rewrite (dequeue_pending p s q Hin), <- (visit_pending p (dequeue p s)).
    enough (exists s', processed = (if discards then s' else relax new_or_essential G p s') /\
                       pending s' q = pending (visit p (dequeue p s)) q) as (s' & Heq & <-).
    { unfold constructed. rewrite Heq. destruct discards; [simpl; lia|].
      change (extensions _ G p (relax _ G p s')) with (extensions new_or_essential G p s').
      unfold relax. rewrite insert_pending. lia. }
    branches; (eexists; split; [reflexivity|]); try easy.
    all: etransitivity; [apply unfreeze_all_pending; simpl; now rewrite Hfrozen|easy].
  Qed.
End Process.
