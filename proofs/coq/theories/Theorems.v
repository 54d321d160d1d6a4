(** The results. Their statements use the definitions of Spec.v, State.v and Model.v;
    the last two groups add those of AppendixA.v and Checker.v.

    [run G K exposed s]: from the start, iterations that exposed these paths led to [s]. *)

From GTF Require Import Answers Termination AppendixA CheckerSound.

Section AnyGraph.
  Variables (G : graph) (K : list node).
  Hypothesis WF : well_formed G K.
  Let n := length (nodes G).

  (** ** The observations of Section 2 *)

  Theorem answer_is_a_K_subtree_whose_root_has_two_children t :
    is_answer G K t <-> is_K_subtree G K t /\ root_has_two_children t.
  Proof. exact (answer_iff WF t). Qed.

  Theorem K_root_is_a_node_that_reaches_every_keyword r :
    is_K_root G K r <-> forall k, In k K -> reaches G r k.
  Proof. exact (K_root_iff WF r). Qed.

  (** Heights are relations. These two show that no theorem about them is vacuous. *)
  Theorem every_answer_has_one_height t : is_answer G K t -> exists! h, has_height G t h.
  Proof.
    intros [[h Hh]%(subtree_has_height WF) _]. exists h. split; [easy|].
    intros h' [(p' & Hp' & <-) Hall']. destruct Hh as [(p & Hp & <-) Hall].
    apply N.le_antisymm; auto.
  Qed.

  Theorem every_K_root_has_a_best_height r : is_K_root G K r -> exists b, has_best_height G K r b.
  Proof.
    destruct (run_can_finish WF (no_step _ G K _)) as (? & s & [done H]%run_has_history & Hempty).
    intros Hr. apply (discovered_has_best_height WF r H), (K_root_is_discovered WF r H Hempty Hr).
  Qed.

  Section AnyRun.
    Variables (exposed : list path) (s : state).
    Hypothesis Hrun : run G K exposed s.

    (** ** Theorem 9 *)

    Theorem every_output_is_an_answer t : In t (output s) -> is_answer G K t.
    Proof. destruct (run_has_history Hrun) as [done H]. apply (output_is_sound WF H). Qed.

    Theorem no_answer_is_output_twice : ForallOrdPairs (fun t t' => ~ same_tree t t') (output s).
    Proof. destruct (run_has_history Hrun) as [done H]. apply (output_once WF H). Qed.

    Theorem heights_never_decrease : ForallOrdPairs (no_higher G) (output s).
    Proof. destruct (run_has_history Hrun) as [done H]. apply (output_is_sorted WF H). Qed.

    Theorem every_answer_lower_than_an_output_has_been_output t h t' h' :
      is_answer G K t -> has_height G t h -> In t' (output s) -> has_height G t' h' -> (h < h')%N ->
      listed t (output s).
    Proof. destruct (run_has_history Hrun) as [done H]. eauto using lower_is_output. Qed.

    Theorem every_answer_has_been_output_when_the_queue_is_empty t :
      queue s = [] -> is_answer G K t -> listed t (output s).
    Proof. destruct (run_has_history Hrun) as [done H]. apply (output_is_complete WF t H). Qed.

    (** The paper's exponent is twice this. *)
    Theorem number_of_iterations_is_bounded : length exposed <= 2 * (n + 1) ^ (n * (n + 1)).
    Proof. exact (iterations_are_bounded WF Hrun). Qed.

    Theorem every_run_can_go_on_until_the_queue_is_empty :
      exists later s', run G K (exposed ++ later) s' /\ queue s' = [].
    Proof. exact (run_can_finish WF Hrun). Qed.

    (** ** Proposition 1 *)

    Theorem path_is_exposed_at_most_twice p : count_occ path_eq_dec exposed p <= 2.
    Proof. destruct (run_has_history Hrun) as [done H]. apply (exposed_at_most_twice WF p H). Qed.

    (** ** Lemma 2

        The paper's p_m is [z :: m], its p_s is [a ++ [z]], and its iteration i begins in [s']. *)
    Theorem concatenation_through_a_visited_node_has_a_suffix_on_the_queue v a z m k later s' :
      is_path (edges G) v k (a ++ z :: m) -> NoDup (a ++ [z]) ->
      is_lightest G (z :: m) s -> marks s z k = Active ->
      continues G K (next G K (z :: m) s) later s' -> marks s' z k = Visited ->
      (forall b u c, a = b ++ u :: c -> marks s' u k = Visited ->
                     ~ In (u :: c ++ z :: m) (frozen s' u k)) ->
      ~ In (a ++ z :: m) ((exposed ++ [z :: m]) ++ later) ->
      exists b q, a ++ z :: m = b ++ q /\ In q (queue s').
    Proof.
      intros Hpath [? _]%NoDup_snoc Hlight Hactive Hsteps Hvisited ? ?.
      destruct (run_has_history Hrun) as [done Hh].
      pose proof (path_keyword (proj2 (path_split Hpath))) as Hkeyword.
      destruct (next_cases G K (z :: m) s) as [[Hmark _]|[Hmark Heq]].
      { unfold mark_of in Hmark. rewrite Hkeyword in Hmark. simpl in Hmark. congruence. }
      rewrite Heq in Hsteps.
      destruct (history_continues (after_processing Hh Hlight Hmark) Hsteps)
        as (done' & H' & Hincl).
      apply (guarded_has_queued_suffix (r := v) (k := k) a H'); auto using in_eq.
      apply guarded_start; [easy|now rewrite Hkeyword].
    Qed.

    (** ** Lemma 3 *)

    Theorem only_a_minimal_path_changes_an_active_mark p v k :
      is_lightest G p s -> marks s v k = Active -> marks (next G K p s) v k <> Active ->
      is_minimal G v k p.
    Proof.
      intros Hlight Hactive. destruct (run_has_history Hrun) as [done H].
      destruct (next_cases G K p s) as [[_ ->]|[Hmark ->]]; [easy|].
      rewrite (reached_iff (after_processing H Hlight Hmark)).
      intros (q & [<-|?%(done_has_marked H)] & <- & <-); [|easy].
      now apply (marker_is_minimal_given p H (minimal_markers WF H)).
    Qed.

    (** ** Lemma 4 *)

    Theorem active_mark_has_a_suffix_of_a_minimal_path_on_the_queue v k :
      In k K -> reaches G v k -> marks s v k = Active ->
      exists a q, is_minimal G v k (a ++ q) /\ In q (queue s).
    Proof.
      intros Hk [p Hp] Hactive. destruct (run_has_history Hrun) as [done H].
      (* A complete run supplies a minimal path. *)
      destruct (run_can_finish WF Hrun) as (? & s' & [done' H']%run_has_history & Hempty).
      destruct (minimal_markers WF H' v k) as (m & _ & [Hm Hleast] & _).
      { intros Hstill. apply (empty_queue_is_far _ _ Hempty (active_is_near WF H' Hp Hk Hstill)). }
      destruct (active_has_suffix_given H (minimal_markers WF H) _ _ _ Hm Hk Hactive)
        as (a & q & ? & ? & ?).
      exists a, q. repeat split; auto. intros ? ?%Hleast. lia.
    Qed.

    (** ** Lemma 5, with half the paper's bound *)

    Theorem constructed_path_is_short p : In p (queue s) -> length p <= n * (n + 1).
    Proof.
      destruct (run_has_history Hrun) as [done H]. intros ?.
      now apply (built_is_short WF p H), queued_is_built.
    Qed.

    (** ** Lemma 6 *)

    Theorem only_K_roots_are_discovered r : is_root s r = true -> is_K_root G K r.
    Proof. destruct (run_has_history Hrun) as [done H]. apply (discovered_is_K_root WF r H). Qed.

    Theorem every_K_root_is_discovered_when_the_queue_is_empty r :
      queue s = [] -> is_K_root G K r -> is_root s r = true.
    Proof. destruct (run_has_history Hrun) as [done H]. apply (K_root_is_discovered WF r H). Qed.

    Theorem K_roots_are_discovered_by_increasing_best_height r b r' b' :
      has_best_height G K r b -> has_best_height G K r' b' ->
      is_root s r = true -> is_root s r' = false -> (b <= b')%N.
    Proof. destruct (run_has_history Hrun) as [done H]. apply (discovered_in_order WF H). Qed.

    (** [is_lightest] adds the next iteration, which may be the one that discovers [r]. *)
    Theorem nothing_heavier_than_its_best_height_is_exposed_before_a_K_root r b p :
      has_best_height G K r b -> is_root s r = false -> In p exposed \/ is_lightest G p s ->
      (weight G p <= b)%N.
    Proof.
      destruct (run_has_history Hrun) as [done H].
      intros ? ? [?|?];
        eauto using exposed_before_discovery, lightest_at_most, undiscovered_is_near.
    Qed.

    (** ** Lemma 7 *)

    Theorem no_path_from_a_discovered_root_is_exposed_after_a_heavier_path p later s' q :
      is_root s (first q) = true -> is_lightest G p s -> continues G K s later s' ->
      is_lightest G q s' -> (weight G p <= weight G q)%N.
    Proof.
      intros Hroot Hp Hsteps [Hq _]. apply (root_paths_come_in_order WF Hrun Hsteps Hp Hq Hroot).
    Qed.

    (** ** Lemma 8, for every node that a K-root reaches *)

    Theorem no_node_reachable_from_a_K_root_stays_visited r z k :
      queue s = [] -> is_K_root G K r -> reaches G r z -> marks s z k <> Visited.
    Proof.
      destruct (run_has_history Hrun) as [done H]. apply (nothing_stays_visited WF r z k H).
    Qed.
  End AnyRun.
End AnyGraph.

(** ** Appendix A *)

Theorem figure_9_meets_the_hypotheses : well_formed Figure9.G Figure9.K.
Proof. exact figure_9_well_formed. Qed.

Theorem gtf_outputs_both_answers_of_figure_9 :
  always_outputs new_or_essential Figure9.G Figure9.K [Figure9.first_answer; Figure9.second_answer].
Proof. exact with_essential_paths. Qed.

Theorem gtf_without_essential_paths_misses_the_second_answer_of_figure_9 :
  always_outputs only_new Figure9.G Figure9.K [Figure9.first_answer] /\
  is_answer Figure9.G Figure9.K Figure9.second_answer /\
  ~ listed Figure9.second_answer [Figure9.first_answer].
Proof. exact (conj without_essential_paths second_answer_is_another). Qed.

(** ** The trace checker, which tests [well_formed] itself *)

Theorem accepted_trace_is_a_run G K tr : check G K tr = Accepted ->
  exists s, run G K (map exposes (reports tr)) s /\ (finished tr = true -> queue s = []).
Proof. intros (_ & s & ? & _ & ?)%check_is_sound. exists s. tauto. Qed.

(** These two speak of the answers in the trace, in the order in which it gives them. *)
Theorem accepted_trace_lists_the_lowest_answers G K tr : check G K tr = Accepted ->
  lists_lowest_answers G K (answers_in (reports tr)).
Proof. now intros (_ & s & _ & ? & _)%check_is_sound. Qed.

Theorem accepted_finished_trace_lists_every_answer G K tr : check G K tr = Accepted ->
  finished tr = true -> lists_every_answer G K (answers_in (reports tr)).
Proof.
  intros (WF & s & [done H]%run_has_history & _ & Hend)%check_is_sound [? ?]%Hend t ?.
  eauto using listed_trans, output_is_complete.
Qed.
