(** Facts about lists that the standard library lacks. *)

From Coq Require Export Lia.
From Coq Require FinFun.
From GTF Require Export State.

Notation count := (count_occ path_eq_dec).

Lemma on_iff v p : on v p = true <-> In v p.
Proof.
  unfold on. rewrite existsb_exists. split.
  - intros (u & H & ->%N.eqb_eq). exact H.
  - intros H. exists v. auto using N.eqb_refl.
Qed.

Lemma on_spec v p : reflect (In v p) (on v p).
Proof. apply iff_reflect. symmetry. apply on_iff. Qed.

Lemma acyclic_iff p : acyclic p = true <-> NoDup p.
Proof.
  induction p as [|v p IH]; simpl.
  - split; auto using NoDup_nil.
  - rewrite NoDup_cons_iff, andb_true_iff, IH. destruct (on_spec v p); simpl; intuition easy.
Qed.

Lemma nonempty_iff {A} (l : list A) : nonempty l = true <-> exists x, In x l.
Proof. destruct l; simpl; split; eauto; [easy | now intros [? []]]. Qed.

Lemma count_remove_one p Q q :
  In p Q -> count Q q = count (remove_one p Q) q + count [p] q.
Proof.
  induction Q as [|x Q IH]; [easy|]. intros H. simpl in *.
  destruct (path_eq_dec x p) as [->|Hne].
  - destruct (path_eq_dec p q); lia.
  - destruct H; [easy|]. simpl. rewrite IH by easy. destruct (path_eq_dec x q); lia.
Qed.

Lemma NoDup_map_injective {A B} (f : A -> B) l :
  (forall x y, f x = f y -> x = y) -> NoDup l -> NoDup (map f l).
Proof. intros H. apply FinFun.Injective_map_NoDup. exact H. Qed.

Lemma NoDup_snoc {A} (l : list A) x : NoDup (l ++ [x]) -> NoDup l /\ ~ In x l.
Proof. intros H%NoDup_remove. now rewrite app_nil_r in H. Qed.

Lemma NoDup_suffix {A} (a b : list A) : NoDup (a ++ b) -> NoDup b.
Proof. induction a; simpl; [easy|]. inversion 1; auto. Qed.

(** Choice over a finite list needs no axiom. *)
Lemma all_or_some {A} (P Q : A -> Prop) l :
  (forall x, In x l -> P x \/ Q x) -> (forall x, In x l -> P x) \/ exists x, In x l /\ Q x.
Proof.
  induction l as [|x l IH]; intros H; [now left|]. simpl in *.
  destruct (H x) as [Hx|Hx]; eauto. destruct IH as [IH|(y & ? & ?)]; eauto.
  left. intros y [<-|?]; auto.
Qed.

Lemma Forall2_choice {A B} (R : A -> B -> Prop) l :
  (forall x, In x l -> exists y, R x y) -> exists l', Forall2 R l l'.
Proof.
  induction l as [|x l IH]; simpl; intros H; [eauto|].
  destruct (H x) as [y ?], IH as [l' ?]; eauto.
Qed.

Lemma Forall2_left {A B} (R : A -> B -> Prop) l l' x :
  Forall2 R l l' -> In x l -> exists y, In y l' /\ R x y.
Proof. induction 1; simpl; [easy|]. intros [<-|(z & ? & ?)%IHForall2]; eauto. Qed.

Lemma Forall2_right {A B} (R : A -> B -> Prop) l l' y :
  Forall2 R l l' -> In y l' -> exists x, In x l /\ R x y.
Proof. induction 1; simpl; [easy|]. intros [<-|(z & ? & ?)%IHForall2]; eauto. Qed.

Lemma Forall2_weaken {A B} (R S : A -> B -> Prop) l l' :
  Forall2 R l l' -> (forall x y, In x l -> In y l' -> R x y -> S x y) -> Forall2 S l l'.
Proof. induction 1; simpl; constructor; auto. Qed.

Lemma Forall2_functional {A B} (R S : A -> B -> Prop) l m m' :
  (forall x y y', R x y -> S x y' -> y = y') -> Forall2 R l m -> Forall2 S l m' -> m = m'.
Proof. intros Hsame H. revert m'. induction H; inversion 1; f_equal; eauto. Qed.

Lemma greatest_exists {A} (R : A -> N -> Prop) l :
  l <> [] -> (forall x, In x l -> exists w, R x w) ->
  exists top, (exists x, In x l /\ R x top) /\ forall x, In x l -> exists w, R x w /\ (w <= top)%N.
Proof.
  induction l as [|x l IH]; [easy|]. intros _ H. destruct (H x) as [w Hw]; [now left|].
  destruct l as [|y l].
  - exists w. split; [exists x; simpl; auto|]. intros ? [<-|[]]. exists w. split; [easy|lia].
  - destruct IH as (top & (z & Hz & Htop) & Hall); [easy|auto using in_cons|].
    exists (N.max w top). split.
    + destruct (N.max_spec w top) as [[_ ->]|[_ ->]]; eauto using in_eq, in_cons.
    + intros u [<-|(w' & ? & ?)%Hall]; [exists w|exists w']; split; auto; lia.
Qed.

(** ** [ForallOrdPairs R l]: [R] relates each element of [l] to each later one. *)

Lemma pairs_app {A} (R : A -> A -> Prop) l l' :
  ForallOrdPairs R l -> ForallOrdPairs R l' -> (forall x y, In x l -> In y l' -> R x y) ->
  ForallOrdPairs R (l ++ l').
Proof.
  induction 1 as [|x l Hx _ IH]; simpl; intros Hl' H; [easy|]. constructor; [|auto].
  apply Forall_app. split; [easy|]. apply Forall_forall. auto.
Qed.

Lemma pairs_filter_map {A B} (R : B -> B -> Prop) (f : A -> B) keep l :
  NoDup l ->
  (forall x y, In x l -> In y l -> keep (f x) = true -> keep (f y) = true -> x <> y ->
               R (f x) (f y)) ->
  ForallOrdPairs R (filter keep (map f l)).
Proof.
  induction 1 as [|x l Hx _ IH]; simpl; intros H; [constructor|].
  destruct (keep (f x)) eqn:Hkeep; [constructor|]; auto.
  apply Forall_forall. intros ? [(y & <- & Hy)%in_map_iff ?]%filter_In.
  apply H; auto. now intros ->.
Qed.

Lemma pairs_NoDup {A} (l : list A) : NoDup l <-> ForallOrdPairs (fun x y => x <> y) l.
Proof.
  split; induction 1 as [|x l Hx _ IH]; constructor; auto.
  - apply Forall_forall. now intros y Hy ->.
  - rewrite Forall_forall in Hx. intros H. now apply (Hx x).
Qed.

(** ** [choices] *)

Lemma in_choices {A B} (f : A -> list B) l group :
  In group (choices (map f l)) <-> Forall2 (fun x y => In y (f x)) l group.
Proof.
  revert group. induction l as [|x l IH]; intros group; simpl.
  - split; [intros [<-|[]]; constructor | inversion 1; auto].
  - rewrite in_flat_map. split.
    + intros (y & Hy & (rest & <- & Hrest%IH)%in_map_iff). now constructor.
    + inversion 1 as [|? y ? rest]; subst. exists y. split; [easy|]. now apply in_map, IH.
Qed.

Lemma choices_NoDup {A B} (f : A -> list B) l :
  (forall x, NoDup (f x)) -> NoDup (choices (map f l)).
Proof.
  intros Hf. induction l as [|x l IH]; simpl; [repeat constructor; easy|].
  induction (Hf x) as [|y ys Hy _ IHys]; simpl; [constructor|].
  apply pairs_NoDup, pairs_app; try apply pairs_NoDup; auto.
  - apply NoDup_map_injective; [congruence|easy].
  - intros ? ? (g & <- & _)%in_map_iff (y' & Hy' & (g' & <- & _)%in_map_iff)%in_flat_map.
    congruence.
Qed.
