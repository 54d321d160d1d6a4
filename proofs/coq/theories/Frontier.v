(** The queue always holds a path that is light enough: Lemmas 2, 3, 4, 6, 7 and 8.

    One invariant carries all of them. A done path is *relaxed* when each extension
    that passes line 36 *now* has been constructed. Marks only move forward, so an
    extension that passes now also passed when the path was exposed. The arguments
    are inductions along a path, not on its weight, so zero weights need no care. *)

From GTF Require Export History Trees.

Lemma up_to_incl v p : incl (up_to v p) p.
Proof.
  induction p as [|u p IH]; simpl; [easy|]. destruct (u == v); intros x [?|?]; simpl in *; auto.
  easy.
Qed.

Lemma line_36_iff s v p : new_or_essential s v p = true <->
  ~ In v p \/ exists u, In u (up_to v p) /\ marks s u (keyword p) = Visited.
Proof.
  unfold new_or_essential, essential. destruct (on_spec v p); simpl; [|tauto].
  rewrite existsb_exists.
  assert (Hvisited : forall m, is_visited m = true <-> m = Visited) by now intros [].
  setoid_rewrite Hvisited. tauto.
Qed.

Section Frontier.
  Context {G : graph} {K : list node} (WF : well_formed G K).
  Notation history := (history G K).
  Notation processed := (processed G K).
  Notation G_path := (is_path (edges G)).
  Open Scope N_scope.

  Definition relaxed (done : list path) (s : state) (p : path) : Prop :=
    forall v, In (v, first p) (edges G) -> new_or_essential s v p = true -> built done s (v :: p).

  Definition queue_has_at_most (s : state) (w : N) : Prop :=
    exists q, In q (queue s) /\ weight G q <= w.

  Lemma at_most_weaken s w w' : queue_has_at_most s w -> w <= w' -> queue_has_at_most s w'.
  Proof. intros (q & ? & ?) ?. exists q. split; [easy|lia]. Qed.

  Lemma lightest_at_most p s w : is_lightest G p s -> queue_has_at_most s w -> weight G p <= w.
  Proof. intros [_ H] (q & ?%H & ?). lia. Qed.

  Lemma relaxed_after_freezing done s p q :
    In p (queue s) -> mark_of s p = Visited -> relaxed done s q ->
    relaxed done (freeze p (dequeue p s)) q.
  Proof. intros ? ? H v ? ?. apply built_after_freezing; auto. Qed.

  Lemma relaxed_after_processing {exposed done s} p q : history exposed done s -> In p (queue s) ->
    In q done -> relaxed done s q -> relaxed (p :: done) (processed p s) q.
  Proof.
    intros H Hin Hq Hrelaxed v He Hpasses. apply (built_after_processing _ H Hin). left.
    apply Hrelaxed; [easy|].
    rewrite line_36_iff in *. destruct Hpasses as [?|(u & Hu & Hvisited)]; [now left|right].
    exists u. split; [easy|].
    apply (was_visited _ _ _ _ Hvisited), (done_nodes_are_reached _ _ H Hq), (up_to_incl _ _ _ Hu).
  Qed.

  Lemma newly_relaxed {exposed done s} p :
    history exposed done s -> In p (queue s) -> discards p s = false ->
    relaxed (p :: done) (processed p s) p.
  Proof.
    intros H Hin ? v ? ?. apply (built_after_processing _ H Hin). right. apply in_constructed.
    eauto.
  Qed.

  (** Line 24 is the only exception. *)
  Lemma done_is_relaxed {exposed done s} : history exposed done s ->
    forall q, In q done -> relaxed done s q \/ (is_root s (first q) = true /\ ~ NoDup q).
  Proof.
    by_history; intros q; [easy| |].
    - intros [?|?]%IH; auto using relaxed_after_freezing.
    - rewrite processed_root, orb_true_iff. intros [<-|Hq].
      + destruct (discards p s) eqn:Hdiscards; [right|eauto using newly_relaxed].
        apply andb_prop in Hdiscards as [? ?%negb_true_iff]. rewrite <- acyclic_iff.
        intuition congruence.
      + destruct (IH _ Hq); [eauto using relaxed_after_processing|tauto].
  Qed.

  (** ** Lemmas 3 and 4, which need each other *)

  Definition marked_by_minimal_paths (done : list path) (s : state) : Prop :=
    forall v k, marks s v k <> Active ->
    exists p, In p done /\ is_minimal G v k p /\ relaxed done s p.

  Lemma active_has_suffix_given {exposed done s} :
    history exposed done s -> marked_by_minimal_paths done s ->
    forall v k p, G_path v k p -> In k K -> marks s v k = Active ->
    exists a q, In q (queue s) /\ G_path v k (a ++ q) /\ weight G (a ++ q) <= weight G p.
  Proof.
    intros H Hminimal.
    assert (Hqueued : forall q, built done s q -> mark_of s q = Active -> In q (queue s)).
    { intros q [?|[[_ ?]|?%(done_has_marked H)]]%(built_cases _ H) ?; congruence. }
    induction 1 as [k|v u k p He Hp IH]; intros Hk Hactive.
    - exists [], [k].
      repeat split; [apply Hqueued; eauto using keywords_are_built|constructor|easy].
    - rewrite (weight_cons G v Hp).
      assert (marks s u k = Active \/ marks s u k <> Active) as [Hu|Hu]
        by (destruct (marks s u k); auto; now right).
      + destruct (IH Hk Hu) as (a & q & ? & Hq & ?). exists (v :: a), q. cbn [app].
        rewrite (weight_cons G v Hq). repeat split; [easy|eauto|lia].
      + destruct (Hminimal _ _ Hu) as (m & Hdone & [Hm Hleast] & Hrelaxed).
        specialize (Hleast _ Hp).
        assert (Hvm : G_path v k (v :: m)) by eauto.
        exists [], (v :: m). cbn [app]. rewrite (weight_cons G v Hm). repeat split; [|easy|lia].
        apply Hqueued; [|unfold mark_of; now rewrite (path_keyword Hvm)].
        apply Hrelaxed; [now rewrite (path_first Hm)|]. apply line_36_iff. left.
        intros Hv%(done_nodes_are_reached _ _ H Hdone). now rewrite (path_keyword Hm) in Hv.
  Qed.

  Lemma marker_is_minimal_given {exposed done s} p :
    history exposed done s -> marked_by_minimal_paths done s ->
    is_lightest G p s -> mark_of s p = Active -> is_minimal G (first p) (keyword p) p.
  Proof.
    intros H Hminimal [Hin Hlight] Hactive.
    destruct (origin H p (queued_is_built _ _ _ Hin)) as (Hp & Hk & _).
    split; [easy|]. intros p' Hp'.
    destruct (active_has_suffix_given H Hminimal _ _ _ Hp' Hk Hactive)
      as (a & q & ?%Hlight & _ & ?).
    pose proof (suffix_is_lighter G a q). lia.
  Qed.

  Lemma minimal_markers {exposed done s} : history exposed done s -> marked_by_minimal_paths done s.
  Proof.
    by_history; intros v k; [easy| |].
    - intros (m & ? & ? & ?)%IH. eauto using relaxed_after_freezing.
    - intros (q & Hq & <- & <-)%(reached_iff (after_processing Hh Hlight Hmark)).
      assert (mark_of s q = Active \/ mark_of s q <> Active) as [Hactive|(m & ? & ? & ?)%IH]
        by (destruct (mark_of s q); auto; now right).
      + destruct Hq as [<-|?%(done_has_marked Hh)]; [|easy]. exists p.
        split; [now left|]. split; [eauto using marker_is_minimal_given|].
        apply (newly_relaxed _ Hh Hin).
        unfold discards. destruct (is_root s (first p)) eqn:Hroot; [|easy].
        destruct (proj1 (root_iff WF Hh _) Hroot (keyword p)); [|easy].
        now apply (origin Hh), queued_is_built.
      + exists m. eauto using in_cons, relaxed_after_processing.
  Qed.

  Lemma active_is_near {exposed done s v k p} : history exposed done s ->
    G_path v k p -> In k K -> marks s v k = Active -> queue_has_at_most s (weight G p).
  Proof.
    intros H Hp Hk Hactive.
    destruct (active_has_suffix_given H (minimal_markers H) _ _ _ Hp Hk Hactive)
      as (a & q & ? & _ & ?).
    exists q. pose proof (suffix_is_lighter G a q). split; [easy|lia].
  Qed.

  Lemma undiscovered_is_active {exposed done s} r :
    history exposed done s -> is_root s r = false -> exists k, In k K /\ marks s r k = Active.
  Proof.
    intros H Hroot.
    destruct (all_or_some (fun k => marks s r k <> Active) (fun k => marks s r k = Active) K)
      as [Hall|?].
    - intros k _. destruct (marks s r k); auto; now left.
    - apply (root_iff WF H) in Hall. congruence.
    - easy.
  Qed.

  (** ** Lemma 2 and what follows from it *)

  (** [p] passes through a visited node before it meets any node of the acyclic [a].
      Then neither line 24 nor line 36 can stop [p] from growing backwards along [a]. *)
  Definition guarded (s : state) (a p : path) : Prop :=
    NoDup a /\ (exists z, In z p /\ marks s z (keyword p) = Visited) /\ forall v, In v a ->
    new_or_essential s v p = true.

  Lemma guarded_start s a z p :
    NoDup a -> marks s z (keyword (z :: p)) = Visited -> guarded s a (z :: p).
  Proof.
    intros ? Hz. repeat split; [easy|exists z; auto using in_eq|]. intros v _. apply line_36_iff.
    right.
    exists z. split; [|easy]. simpl. destruct (z == v); now left.
  Qed.

  Lemma guarded_not_at_root {exposed done s a p} :
    history exposed done s -> In p done -> guarded s a p -> is_root s (first p) <> true.
  Proof.
    intros H Hp (_ & (z & Hz & ?) & _) Hroot.
    pose proof (root_paths_are_in_answer H _ _ Hp Hroot Hz). congruence.
  Qed.

  Lemma guarded_step {exposed done s r k a u p} : history exposed done s ->
    In p done -> G_path r k (a ++ u :: p) -> guarded s (a ++ [u]) p ->
    built done s (u :: p) /\ guarded s a (u :: p).
  Proof.
    intros H Hp [_ Hpath]%path_split Hguarded.
    pose proof Hguarded as ([? Hu]%NoDup_snoc & (z & Hz & ?) & Hpasses).
    assert (Hkeyword : keyword (u :: p) = keyword p) by (apply keyword_cons; now intros ->).
    split.
    - destruct (done_is_relaxed H _ Hp) as [Hrelaxed|[[]%(guarded_not_at_root H Hp Hguarded) _]].
      apply Hrelaxed; [|apply Hpasses, in_elt]. destruct p; [easy|]. apply (path_tail Hpath).
    - repeat split; [easy|exists z; rewrite Hkeyword; auto using in_cons|]. intros v Hv.
      assert (Hne : u <> v) by congruence. specialize (Hpasses v (in_or_app _ _ _ (or_introl Hv))).
      rewrite line_36_iff in *. rewrite Hkeyword. cbn [up_to In].
      rewrite (proj2 (N.eqb_neq u v) Hne).
      destruct Hpasses as [?|(x & ? & ?)]; [tauto|eauto using in_cons].
  Qed.

  (** Lemma 2 as the paper has it. The other proofs use [guarded_is_near] instead. *)
  Lemma guarded_has_queued_suffix {exposed done s r k} a : history exposed done s ->
    forall p, In p done -> G_path r k (a ++ p) -> guarded s a p -> ~ In (a ++ p) exposed ->
    (forall b u c, a = b ++ u :: c -> marks s u k = Visited -> ~ In (u :: c ++ p) (frozen s u k)) ->
    exists b q, a ++ p = b ++ q /\ In q (queue s).
  Proof.
    intros H. induction a as [|u a IH] using rev_ind;
      intros p Hp Hpath Hguarded Hunexposed Hunfrozen.
    - now destruct Hunexposed; apply (done_was_exposed H).
    - rewrite <- app_assoc in *. cbn [app] in *.
      destruct (guarded_step H Hp Hpath Hguarded)
        as [[?|[[Hfrozen Hvisited]|?]]%(built_cases _ H) Hguarded'].
      + eauto.
      + unfold mark_of, frozen_with in *. rewrite (path_keyword (proj2 (path_split Hpath))) in *.
        now destruct (Hunfrozen a u []).
      + apply IH; try easy. intros b v c ->. specialize (Hunfrozen b v (c ++ [u])).
        rewrite <- !app_assoc in Hunfrozen. auto.
  Qed.

  (** Where the extension freezes, the minimal path that marked that node takes over. *)
  Lemma guarded_is_near {exposed done s r k} a : history exposed done s -> is_root s r = true ->
    forall p, In p done -> G_path r k (a ++ p) -> guarded s a p ->
    queue_has_at_most s (weight G (a ++ p)).
  Proof.
    intros H Hroot. induction a as [|u a IH] using rev_ind; intros p Hp Hpath Hguarded.
    - destruct (guarded_not_at_root H Hp Hguarded). simpl in Hpath. now rewrite (path_first Hpath).
    - rewrite <- app_assoc in *. cbn [app] in *. destruct (path_split Hpath) as [Ha Hup].
      destruct (guarded_step H Hp Hpath Hguarded)
        as [[?|[[_ Hvisited]|?]]%(built_cases _ H) Hguarded'].
      + exists (u :: p). auto using suffix_is_lighter.
      + unfold mark_of in Hvisited. rewrite (path_keyword Hup) in Hvisited. simpl in Hvisited.
        destruct (minimal_markers H u k) as (m & Hdone & [Hm Hleast] & _); [congruence|].
        apply (at_most_weaken _ (weight G (a ++ m))); [|eauto using lighter_suffix].
        apply IH; [easy|eauto using path_join|]. destruct (path_head Hm) as [? ->].
        apply guarded_start; [apply Hguarded'|now rewrite (path_keyword Hm)].
      + now apply IH.
  Qed.

  Lemma visited_is_near {exposed done s r k a z b} : history exposed done s -> is_root s r = true ->
    G_path r k (a ++ z :: b) -> marks s z k = Visited ->
    queue_has_at_most s (weight G (a ++ z :: b)).
  Proof.
    intros H Hroot [Ha Hb]%path_split Hvisited.
    destruct (cycles_can_be_cut G Ha) as (a' & Ha' & Hacyclic & ?).
    destruct (path_last Ha') as [c ->].
    destruct (minimal_markers H z k) as (m & Hdone & [Hm Hleast] & _); [congruence|].
    specialize (Hleast _ Hb). destruct (path_head Hm) as [m' ->].
    apply (at_most_weaken _ (weight G (c ++ z :: m'))).
    - apply (guarded_is_near (k := k) c H Hroot); [easy|eauto using path_join|].
      apply guarded_start; [apply (NoDup_snoc _ _ Hacyclic)|now rewrite (path_keyword Hm)].
    - pose proof (weight_split G c z m'). pose proof (weight_split G a z b). lia.
  Qed.

  Lemma acyclic_has_built_suffix {exposed done s v k p} :
    history exposed done s -> G_path v k p -> In k K -> NoDup p ->
    In p done \/ exists a q, p = a ++ q /\ (0 < pending s q)%nat.
  Proof.
    intros H Hp Hk.
    assert (Hbuilt : forall q, built done s q ->
              In q done \/ exists a q', q = a ++ q' /\ (0 < pending s q')%nat).
    { intros q Hq.
      destruct (pending s q) eqn:Hpending; [left|right; exists [], q; split; [easy|lia]].
      apply (count_occ_In path_eq_dec). unfold built in Hq. lia. }
    induction Hp as [k|v u k p He Hp IH]; [eauto using keywords_are_built|].
    intros [Hv Hacyclic]%NoDup_cons_iff.
    destruct (IH Hk Hacyclic) as [[Hrelaxed|[_ []]]%(done_is_relaxed H)|(a & q & -> & ?)].
    - apply Hbuilt, Hrelaxed; [now rewrite (path_first Hp)|apply line_36_iff; now left].
    - easy.
    - right. now exists (v :: a), q.
  Qed.

  Lemma pending_is_near {exposed done s r k a q} : history exposed done s -> is_root s r = true ->
    G_path r k (a ++ q) -> (0 < pending s q)%nat -> queue_has_at_most s (weight G (a ++ q)).
  Proof.
    intros H Hroot Hpath Hpending. assert (Hbuilt : built done s q) by (unfold built; lia).
    destruct (built_cases _ H Hbuilt) as [?|[[_ Hvisited]|?%(count_occ_In path_eq_dec)]].
    - exists q. auto using suffix_is_lighter.
    - destruct q as [|z b]; [now destruct (path_nonempty (built_is_path _ H Hbuilt))|].
      apply (visited_is_near H Hroot Hpath).
      now rewrite <- (path_keyword (proj2 (path_split Hpath))).
    - pose proof (built_once WF H q). lia.
  Qed.

  (** The heart of Theorem 9. *)
  Lemma root_path_is_done_or_near {exposed done s r k p} :
    history exposed done s -> is_root s r = true ->
    G_path r k p -> In k K -> NoDup p -> In p done \/ queue_has_at_most s (weight G p).
  Proof.
    intros H Hroot Hp Hk Hacyclic.
    destruct (acyclic_has_built_suffix H Hp Hk Hacyclic) as [?|(a & q & -> & ?)];
      eauto using pending_is_near.
  Qed.

  (** ** Lemma 6 *)

  Lemma undiscovered_is_near {exposed done s r b} :
    history exposed done s -> has_best_height G K r b -> is_root s r = false ->
    queue_has_at_most s b.
  Proof.
    intros H [_ Hbest] (k & Hk & Hactive)%(undiscovered_is_active _ H).
    destruct (Hbest _ Hk) as (p & [Hp _] & ?).
    eauto using at_most_weaken, active_is_near.
  Qed.

  Lemma exposed_before_discovery {exposed done s r b} : history exposed done s ->
    has_best_height G K r b -> is_root s r = false -> forall q, In q exposed -> weight G q <= b.
  Proof.
    by_history; [easy|..]; intros Hbest; rewrite ?processed_root, ?orb_false_iff;
      [intros Hroot|intros [_ Hroot]]; intros q [?|[<-|[]]]%in_app_or;
      eauto using lightest_at_most, undiscovered_is_near.
  Qed.

  Lemma discovered_in_order {exposed done s r b r' b'} : history exposed done s ->
    has_best_height G K r b -> has_best_height G K r' b' -> is_root s r = true ->
    is_root s r' = false -> b <= b'.
  Proof.
    intros H [(k & p & Hk & [_ Hleast] & <-) _] Hbest Hroot Hroot'.
    destruct (minimal_markers H r k) as (m & Hm%(done_was_exposed H) & [?%Hleast _] & _);
      [now apply (root_iff WF H)|].
    pose proof (exposed_before_discovery H Hbest Hroot' _ Hm). lia.
  Qed.

  Lemma discovered_is_K_root {exposed done s} r :
    history exposed done s -> is_root s r = true -> is_K_root G K r.
  Proof.
    intros H Hroot. apply (K_root_iff WF). intros k Hk.
    destruct (minimal_markers H r k) as (m & _ & [? _] & _);
      [now apply (root_iff WF H)|now exists m].
  Qed.

  Lemma empty_queue_is_far s w : queue s = [] -> ~ queue_has_at_most s w.
  Proof. intros Hempty (q & Hq & _). now rewrite Hempty in Hq. Qed.

  Lemma K_root_is_discovered {exposed done s} r :
    history exposed done s -> queue s = [] -> is_K_root G K r -> is_root s r = true.
  Proof.
    intros H Hempty Hr. apply (root_iff WF H). intros k Hk Hactive.
    destruct (proj1 (K_root_iff WF r) Hr k Hk) as [p Hp].
    now apply (empty_queue_is_far _ _ Hempty (active_is_near H Hp Hk Hactive)).
  Qed.

  Lemma discovered_has_best_height {exposed done s} r :
    history exposed done s -> is_root s r = true -> exists b, has_best_height G K r b.
  Proof.
    intros H Hroot.
    destruct (greatest_exists (fun k w => exists p, is_minimal G r k p /\ weight G p = w) K)
      as (b & (k & ? & p & ? & ?) & Hall).
    - destruct (some_keyword WF) as [k ?]. now intros ->.
    - intros k Hk.
      destruct (minimal_markers H r k) as (m & _ & ? & _); [now apply (root_iff WF H)|eauto].
    - exists b. split; [eauto|]. intros k' (w & (q & ? & <-) & ?)%Hall. eauto.
  Qed.

  (** ** Lemma 8, for every node that a K-root reaches *)

  Lemma nothing_stays_visited {exposed done s} r z k :
    history exposed done s -> queue s = [] -> is_K_root G K r -> reaches G r z ->
    marks s z k <> Visited.
  Proof.
    intros H Hempty Hroot%(K_root_is_discovered _ H Hempty) [p Hp] Hvisited.
    destruct (path_last Hp) as [a ->].
    destruct (minimal_markers H z k) as (m & _ & [Hm _] & _); [congruence|].
    destruct (path_head Hm) as [b ->].
    apply (empty_queue_is_far _ _ Hempty (visited_is_near H Hroot (path_join Hp Hm) Hvisited)).
  Qed.

  (** ** Lemma 7 *)

  Lemma pending_had_a_suffix {exposed done s later s'} :
    history exposed done s -> continues G K s later s' ->
    forall q, (0 < pending s' q)%nat -> exists a q', q = a ++ q' /\ (0 < pending s q')%nat.
  Proof.
    intros Hbefore. induction 1 as [|later s' p Hsteps IH [Hin _]]; intros q; [now exists [], q|].
    destruct (next_cases G K p s') as [[? ->]|[_ ->]]; [rewrite freeze_pending; auto|]. intros Hq.
    destruct (history_continues Hbefore Hsteps) as (done' & H & _).
    pose proof (processed_pending G K p s' q (history_is_filed H) Hin).
    destruct (in_dec path_eq_dec q (constructed G K p s'))
      as [(_ & v & -> & _)%in_constructed|?%(count_occ_not_In path_eq_dec)].
    - destruct (IH p) as (a & q' & Heq & ?);
        [apply (count_occ_In path_eq_dec) in Hin; unfold pending; lia|].
      exists (v :: a), q'. now rewrite Heq.
    - apply IH. lia.
  Qed.

  Lemma root_paths_come_in_order {exposed s later s' p q} :
    run G K exposed s -> continues G K s later s' ->
    is_lightest G p s -> In q (queue s') -> is_root s (first q) = true -> weight G p <= weight G q.
  Proof.
    intros Hrun Hsteps Hlight Hq Hroot.
    destruct (run_has_history Hrun) as [done H], (history_continues H Hsteps) as (done' & H' & _).
    pose proof (built_is_path _ H' (queued_is_built _ _ _ Hq)) as Hpath.
    destruct (pending_had_a_suffix H Hsteps q) as (a & q' & -> & ?);
      [apply (count_occ_In path_eq_dec) in Hq; unfold pending; lia|].
    eauto using lightest_at_most, pending_is_near.
  Qed.
End Frontier.
