(** The bookkeeping invariants, which hold whatever path line 11 removes.

    A path is *done* once an iteration has exposed it without freezing it. The
    algorithm keeps no such list, but every invariant speaks of it, so [history] is
    [run] with that list added. *)

From GTF Require Export Effects.

Inductive history (G : graph) (K : list node) : list path -> list path -> state -> Prop :=
| at_start : history G K [] [] (initial K)
| after_freezing exposed done s p :
    history G K exposed done s -> is_lightest G p s -> mark_of s p = Visited ->
    history G K (exposed ++ [p]) done (freeze p (dequeue p s))
| after_processing exposed done s p :
    history G K exposed done s -> is_lightest G p s -> mark_of s p <> Visited ->
    history G K (exposed ++ [p]) (p :: done) (processed G K p s).

Arguments after_processing {G K exposed done s p}.

Lemma history_continues {G K exposed done s later s'} :
  history G K exposed done s -> continues G K s later s' ->
  exists done', history G K (exposed ++ later) done' s' /\ incl done done'.
Proof.
  intros H. induction 1 as [|later s' p _ (done' & IH & ?) Hp];
    [rewrite app_nil_r; eauto using incl_refl|].
  rewrite app_assoc.
  destruct (next_cases G K p s') as [[? ->]|[? ->]];
    eauto using after_freezing, after_processing, incl_tl.
Qed.

Lemma run_has_history {G K exposed s} :
  run G K exposed s -> exists done, history G K exposed done s.
Proof. intros (done & ? & _)%(history_continues (at_start G K)). eauto. Qed.

(** Names the hypotheses of an induction on [history] alike in every proof. *)
Ltac by_history :=
  induction 1 as [|exposed done s p Hh IH Hlight Hmark|exposed done s p Hh IH Hlight Hmark];
  [|pose proof (proj1 Hlight) as Hin..].

(** The paper's "constructed". *)
Definition built (done : list path) (s : state) (q : path) : Prop := 0 < pending s q + count done q.

Lemma built_iff done s q : built done s q <->
  In q (queue s) \/ (In q (frozen_with s q) /\ mark_of s q <> InAnswer) \/ In q done.
Proof.
  unfold built, pending. rewrite !(count_occ_In path_eq_dec).
  destruct (mark_of s q); simpl; intuition (easy || lia || idtac).
  all: destruct (count (queue s) q), (count done q); try lia; right; left; split; (lia || easy).
Qed.

Lemma queued_is_built done s q : In q (queue s) -> built done s q.
Proof. rewrite built_iff. auto. Qed.

Lemma done_is_built done s q : In q done -> built done s q.
Proof. rewrite built_iff. auto. Qed.

Lemma in_parents G u v : In u (parents G v) <-> In (u, v) (edges G).
Proof.
  unfold parents. rewrite nodup_In, in_map_iff. split.
  - intros ([? ?] & <- & [? <-%N.eqb_eq]%filter_In). easy.
  - exists (u, v). rewrite filter_In. simpl. auto using N.eqb_refl.
Qed.

Section History.
  Context {G : graph} {K : list node} (WF : well_formed G K).
  Notation history := (history G K).
  Notation processed := (processed G K).

  Lemma in_constructed p s q : In q (constructed G K p s) <->
    discards p s = false /\
    exists v, q = v :: p /\ In (v, first p) (edges G) /\
    new_or_essential (processed p s) v p = true.
  Proof.
    unfold constructed, extensions. destruct (discards p s); [now simpl|]. rewrite in_map_iff.
    setoid_rewrite filter_In. setoid_rewrite in_parents.
    split; [intros (v & <- & ?)|intros (_ & v & -> & ?)]; eauto.
  Qed.

  Lemma constructed_NoDup p s : NoDup (constructed G K p s).
  Proof.
    unfold constructed. destruct (discards p s); [constructor|].
    apply NoDup_map_injective; [congruence|]. apply NoDup_filter, NoDup_nodup.
  Qed.

  (** ** Marks only move forward *)

  Lemma stays_reached p s v k : marks s v k <> Active -> marks (processed p s) v k <> Active.
  Proof.
    rewrite processed_marks.
    destruct covers, (visit_marks p s v k) as [?|[_ ?]]; intuition congruence.
  Qed.

  Lemma stays_in_answer p s v k : marks s v k = InAnswer -> marks (processed p s) v k = InAnswer.
  Proof.
    rewrite processed_marks.
    destruct covers, (visit_marks p s v k) as [?|[_ ?]]; intuition congruence.
  Qed.

  Lemma was_visited p s v k :
    marks (processed p s) v k = Visited -> marks s v k <> Active -> marks s v k = Visited.
  Proof.
    intros H. pose proof (stays_in_answer p s v k). destruct (marks s v k); intuition congruence.
  Qed.

  Lemma becomes_reached p s : mark_of (processed p s) p <> Active.
  Proof.
    unfold mark_of. rewrite processed_marks.
    destruct covers, (visit_marks p s (first p) (keyword p)) as [?|[? ?]]; intuition congruence.
  Qed.

  (** ** Each constructed path is in one place *)

  Lemma frozen_paths {exposed done s} : history exposed done s ->
    forall v k q, In q (frozen s v k) -> first q = v /\ keyword q = k /\ marks s v k <> Active.
  Proof.
    by_history; intros v k q; [easy| |].
    - simpl. case_update as [(-> & -> & ->)|[_ ->]]; [|auto].
      intros [<-|?]; [|auto]. unfold mark_of in Hmark. now rewrite Hmark.
    - rewrite processed_frozen. intros (? & ? & ?)%IH. auto using stays_reached.
  Qed.

  Lemma history_is_filed {exposed done s} : history exposed done s -> well_filed (frozen s).
  Proof. intros H v k q Hq. now apply (frozen_paths H) in Hq. Qed.

  Lemma built_cases {exposed done s} q : history exposed done s -> built done s q ->
    In q (queue s) \/ (In q (frozen_with s q) /\ mark_of s q = Visited) \/ In q done.
  Proof.
    intros H [?|[[Hq ?]|?]]%built_iff; auto. destruct (frozen_paths H _ _ _ Hq) as (_ & _ & ?).
    unfold mark_of in *. destruct marks; tauto.
  Qed.

  Lemma copies_after_processing {exposed done s p} q : history exposed done s -> In p (queue s) ->
    pending (processed p s) q + count (p :: done) q =
    pending s q + count done q + count (constructed G K p s) q.
  Proof.
    intros H Hin. pose proof (processed_pending G K p s q (history_is_filed H) Hin).
    change (p :: done) with ([p] ++ done). rewrite count_occ_app. lia.
  Qed.

  Lemma built_at_start q : built [] (initial K) q <-> exists k, [k] = q /\ In k K.
  Proof. rewrite built_iff, <- (in_map_iff (fun k => [k])). simpl. tauto. Qed.

  Lemma built_after_freezing done s p q :
    In p (queue s) -> mark_of s p = Visited -> built done (freeze p (dequeue p s)) q <->
    built done s q.
  Proof. intros. unfold built. now rewrite freeze_pending. Qed.

  Lemma built_after_processing {exposed done s p} q : history exposed done s -> In p (queue s) ->
    built (p :: done) (processed p s) q <-> built done s q \/ In q (constructed G K p s).
  Proof.
    intros H Hin. unfold built.
    rewrite (copies_after_processing q H Hin), (count_occ_In path_eq_dec). lia.
  Qed.

  Lemma keywords_are_built {exposed done s} :
    history exposed done s -> forall k, In k K -> built done s [k].
  Proof.
    by_history; intros k Hk.
    - apply built_at_start. eauto.
    - apply built_after_freezing; auto.
    - apply (built_after_processing _ Hh); auto.
  Qed.

  Lemma origin {exposed done s} : history exposed done s -> forall q, built done s q ->
    is_path (edges G) (first q) (keyword q) q /\ In (keyword q) K /\ (tl q = [] \/ In (tl q) done).
  Proof.
    by_history; intros q.
    - intros (k & <- & ?)%built_at_start. simpl. auto.
    - rewrite built_after_freezing; auto.
    - intros [?%IH|(_ & v & -> & He & _)%in_constructed]%(built_after_processing _ Hh Hin);
        [simpl; tauto|].
      destruct (IH p) as (Hp & ? & _); [now apply queued_is_built|].
      rewrite keyword_cons by apply (path_nonempty Hp). simpl. eauto 6.
  Qed.

  Lemma built_is_path {exposed done s} q : history exposed done s -> built done s q ->
    is_path (edges G) (first q) (keyword q) q.
  Proof. intros H Hq. apply (origin H q Hq). Qed.

  Lemma suffix_is_done {exposed done s} a v b :
    history exposed done s -> In (a ++ v :: b) done -> In (v :: b) done.
  Proof.
    intros H. induction a as [|u a IH]; [easy|].
    intros (_ & _ & [Hnil|?])%(done_is_built _ s)%(origin H); [|auto].
    now destruct a.
  Qed.

  Lemma built_once {exposed done s} :
    history exposed done s -> forall q, pending s q + count done q <= 1.
  Proof.
    by_history; intros q.
    - unfold pending. simpl. rewrite !Nat.add_0_r.
      apply NoDup_count_occ, NoDup_map_injective; [congruence|apply WF].
    - now rewrite freeze_pending.
    - rewrite (copies_after_processing q Hh Hin).
      destruct (in_dec path_eq_dec q (constructed G K p s))
        as [Hq| ->%(count_occ_not_In path_eq_dec)];
        [|now rewrite Nat.add_0_r].
      pose proof (proj1 (NoDup_count_occ path_eq_dec _) (constructed_NoDup p s) q).
      enough (~ built done s q) by (unfold built in *; lia).
      apply in_constructed in Hq as (_ & v & -> & _).
      intros (_ & _ & [Hnil|Hdone])%(origin Hh); simpl in *.
      + now apply (path_nonempty (built_is_path p Hh (queued_is_built _ _ _ Hin))).
      + apply (count_occ_In path_eq_dec) in Hin, Hdone. specialize (IH p). unfold pending in IH.
        lia.
  Qed.

  Lemma queued_is_not_done {exposed done s} p :
    history exposed done s -> In p (queue s) -> ~ In p done.
  Proof.
    intros H ?%(count_occ_In path_eq_dec) ?%(count_occ_In path_eq_dec).
    pose proof (built_once H p). unfold pending in *. lia.
  Qed.

  Lemma done_was_exposed {exposed done s} : history exposed done s -> incl done exposed.
  Proof.
    by_history; [easy|now apply incl_appl|]. apply incl_cons; [apply in_elt|now apply incl_appl].
  Qed.

  Lemma exposed_is_built {exposed done s} :
    history exposed done s -> forall q, In q exposed -> built done s q.
  Proof.
    by_history; intros q;
      [easy|rewrite built_after_freezing by easy|rewrite (built_after_processing _ Hh Hin)];
      intros [?|[<-|[]]]%in_app_or; auto using queued_is_built.
  Qed.

  (** ** [paths], [marks] and [is_root] are determined by the paths that are done *)

  Lemma in_with_p p s v k q :
    In q (with_p p s v k) <-> (q = p /\ v = first p /\ k = keyword p) \/ In q (paths s v k).
  Proof. unfold with_p. simpl. case_update as [(-> & -> & ->)|[? ->]]; simpl; intuition. Qed.

  Lemma stored_is_done {exposed done s} : history exposed done s ->
    forall v k q, In q (paths s v k) -> In q done /\ first q = v /\ keyword q = k.
  Proof.
    by_history; [easy|exact IH|]. intros v k q Hq.
    assert (In q (with_p p s v k)) as [(-> & -> & ->)|?%IH]%in_with_p; [|simpl; tauto..].
    rewrite processed_paths in Hq. destruct discards; [apply in_with_p; auto|].
    destruct (_ && _); [now apply filter_In in Hq|easy].
  Qed.

  Lemma stored_once {exposed done s} : history exposed done s -> forall v k, NoDup (paths s v k).
  Proof.
    by_history; [constructor|exact IH|]. intros v k. rewrite processed_paths.
    enough (NoDup (with_p p s v k))
      by (destruct discards; [|destruct (_ && _)]; auto using NoDup_filter).
    unfold with_p. simpl. case_update as [(-> & -> & ->)|[? ->]]; [constructor|]; auto.
    intros [? _]%(stored_is_done Hh). now apply (queued_is_not_done p Hh).
  Qed.

  Lemma done_is_stored {exposed done s} : history exposed done s ->
    forall q, In q done -> NoDup q \/ is_root s (first q) = false ->
    In q (paths s (first q) (keyword q)).
  Proof.
    by_history; [easy|exact IH|]. intros q Hq.
    rewrite processed_paths, processed_root, orb_false_iff. intros Hkept.
    assert (Hwith : In q (with_p p s (first q) (keyword q))).
    { apply in_with_p. destruct Hq as [->|?]; [auto|right; apply IH; tauto]. }
    destruct (discards p s) eqn:Hdiscards.
    - destruct Hq as [->|?]; [|apply IH; tauto].
      apply andb_prop in Hdiscards as [? ?%negb_true_iff].
      rewrite <- acyclic_iff in Hkept. intuition congruence.
    - destruct (_ && _); [|easy]. apply filter_In. rewrite acyclic_iff. intuition easy.
  Qed.

  Lemma thawed_is_done {exposed done s} p q :
    history exposed done s -> In q (thawed K p s) -> In q (p :: done).
  Proof.
    intros H. unfold thawed. destruct is_root; [simpl; tauto|]. destruct discovers; [|easy].
    intros (k & _ & [[-> _]|?%(stored_is_done H)]%in_with_p)%in_flat_map; simpl; tauto.
  Qed.

  Lemma done_has_marked {exposed done s} :
    history exposed done s -> forall q, In q done -> mark_of s q <> Active.
  Proof.
    by_history; [easy|exact IH|].
    intros q [<-|?]; [apply becomes_reached|now apply stays_reached, IH].
  Qed.

  Lemma done_from_each_node {exposed done s} q v : history exposed done s -> In q done -> In v q ->
    exists q', In q' done /\ first q' = v /\ keyword q' = keyword q.
  Proof.
    intros H Hq (a & b & ->)%in_split. exists (v :: b). repeat split; [eauto using suffix_is_done|].
    apply (path_keyword (proj2 (path_split (built_is_path _ H (done_is_built _ _ _ Hq))))).
  Qed.

  Lemma reached_iff {exposed done s} : history exposed done s ->
    forall v k, marks s v k <> Active <-> exists q, In q done /\ first q = v /\ keyword q = k.
  Proof.
    intros H v k. split; [|intros (q & Hq & <- & <-); now apply (done_has_marked H)].
    revert exposed done s H. by_history; [easy|exact IH|]. rewrite processed_marks.
    destruct covers eqn:Hcovers.
    - intros _. apply covers_iff in Hcovers as (q & ?%(thawed_is_done _ _ Hh) & ? & ->).
      eapply done_from_each_node; eauto using after_processing.
    - destruct (visit_marks p s v k) as [(-> & -> & _)|[_ ->]]; [|intros (q & ? & ?)%IH];
        eauto using in_eq, in_cons.
  Qed.

  Lemma done_nodes_are_reached {exposed done s} q v :
    history exposed done s -> In q done -> In v q -> marks s v (keyword q) <> Active.
  Proof. intros H ? ?. apply (reached_iff H). eauto using done_from_each_node. Qed.

  Lemma root_iff {exposed done s} : history exposed done s ->
    forall v, is_root s v = true <-> forall k, In k K -> marks s v k <> Active.
  Proof.
    by_history; [|exact IH|]; intros v.
    - pose proof (two_keywords _ _ WF). split; [easy|]. destruct K as [|k ?]; [easy|]. intros Hk.
      now destruct (Hk k); [left|].
    - pose proof (after_processing Hh Hlight Hmark) as Hnext.
      rewrite processed_root. destruct (is_root s v) eqn:Hroot.
      { rewrite orb_true_r. split; [|easy]. intros _ k Hk. now apply stays_reached, IH. }
      assert (Hwith : forall k,
                marks (processed p s) v k <> Active <-> exists q, In q (with_p p s v k)).
      { intros k. rewrite (reached_iff Hnext). setoid_rewrite in_with_p. split.
        - intros (q & [->|?] & <- & <-); exists q; [auto|right; apply (done_is_stored Hh); auto].
        - intros (q & [(-> & -> & ->)|?%(stored_is_done Hh)]); [exists p|exists q]; simpl; tauto. }
      rewrite orb_false_r. setoid_rewrite Hwith. destruct (N.eqb_spec v (first p)) as [->|Hother].
      + unfold discovers. rewrite Hroot. simpl. rewrite forallb_forall.
        now setoid_rewrite nonempty_iff.
      + split; [easy|]. intros Hall. rewrite (proj2 (IH v)) in Hroot; [easy|].
        intros k [q [?|?%(stored_is_done Hh)]%in_with_p]%Hall; [tauto|].
        apply (reached_iff Hh). eauto.
  Qed.

  (** Lines 19 and 31. *)
  Lemma root_paths_are_in_answer {exposed done s} : history exposed done s ->
    forall q v, In q done -> is_root s (first q) = true -> In v q ->
    marks s v (keyword q) = InAnswer.
  Proof.
    by_history; [easy|exact IH|]. intros q v Hq Hroot Hv.
    enough (In q (thawed K p s) \/ (In q done /\ is_root s (first q) = true)) as [?|[? ?]].
    { rewrite processed_marks, (proj2 (covers_iff _ _ _)); eauto. }
    { auto using stays_in_answer. }
    rewrite processed_root in Hroot. unfold thawed. destruct (is_root s (first q)) eqn:Hold.
    - destruct Hq as [->|?]; [rewrite Hold; simpl|]; auto.
    - rewrite orb_false_r in Hroot. apply andb_prop in Hroot as [Hfirst%N.eqb_eq ->].
      rewrite <- Hfirst, Hold. left. apply in_flat_map. exists (keyword q). split.
      + apply (origin Hh). destruct Hq as [<-|?]; auto using queued_is_built, done_is_built.
      + apply in_with_p. destruct Hq as [->|?]; [auto|right; apply (done_is_stored Hh); auto].
  Qed.

  (** ** Proposition 1 *)

  Lemma exposures {exposed done s} : history exposed done s -> forall q,
    count exposed q <=
    count done q + if is_in_answer (mark_of s q) then 1 else count (frozen_with s q) q.
  Proof.
    by_history; intros q; [easy|specialize (IH q); rewrite count_occ_app..].
    - unfold mark_of, frozen_with in *. simpl.
      case_update as [(Hv & Hk & ->)|[? ->]].
      + rewrite Hv, Hk, Hmark in *. simpl in *. destruct (path_eq_dec p q); lia.
      + destruct (path_eq_dec p q) as [->|]; [tauto|lia].
    - change (p :: done) with ([p] ++ done). rewrite count_occ_app.
      pose proof (built_once Hh q) as Honce.
      pose proof (stays_in_answer p s (first q) (keyword q)) as Hstays.
      unfold pending, mark_of, frozen_with in *. rewrite processed_frozen.
      destruct (marks s (first q) (keyword q)), (marks (processed p s) (first q) (keyword q));
        cbn [is_in_answer] in *; lia || now specialize (Hstays eq_refl).
  Qed.

  Lemma exposed_at_most_twice {exposed done s} q : history exposed done s -> count exposed q <= 2.
  Proof.
    intros H. pose proof (exposures H q). pose proof (built_once H q). unfold pending in *.
    destruct is_in_answer; lia.
  Qed.
End History.
