// Small Rails applications. `‸` marks each line that gets a warning, and with no mark there is none.
const ORDERS = "app/controllers/orders_controller.rb";
const BASE = "app/controllers/application_controller.rb";
const HELPER = "app/helpers/orders_helper.rb";
const view = (name: string) => `app/views/orders/${name}`;
const orders = (body: string) => ({
  [ORDERS]: `class OrdersController < ApplicationController\n${body}\nend`,
});
const base = (body: string) => ({
  [BASE]: `class ApplicationController < ActionController::Base\n${body}\nend`,
});

// The name `@v` says nothing, so only the flow can show that it is a decimal: "19.99" is then cut to 1998.
const PARSE = "@v = params[:a].to_f";
const CUT = "(@v * 100).to_i";
const LOAD = `private\ndef load_v\n${PARSE}\nend`;
// "0.1" and "0.2" add up to 0.30000000000000004.
const SUM = "params[:price].to_f + params[:tip].to_f";

const cutIn = (name: string, mark = "") => ({ [view(`${name}.html.haml`)]: `%p= ${CUT}${mark}` });
const filtered = (macros: string, mark = "", inBase = LOAD) => ({
  ...base(inBase),
  ...orders(`${macros}\ndef create\n${CUT}${mark}\nend`),
});

export const REQUESTS: Record<string, Record<string, string>> = {
  "an inherited filter": filtered("before_action :load_v", "‸"),
  "a filter that the parent declares": filtered("", "‸", `before_action :load_v\n${LOAD}`),
  "a filter that is not declared": filtered(""),
  "only this action": filtered("before_action :load_v, only: %i[create update]", "‸"),
  "only another action": filtered("before_action :load_v, only: :update"),
  "only those in a constant": filtered("SOME = %w[edit].freeze\nbefore_action :load_v, only: SOME"),
  "except this action": filtered("before_action :load_v, except: [:create]"),
  "except another action": filtered("before_filter :load_v, :except => [:index]", "‸"),
  "a skipped filter": filtered("skip_before_action :load_v", "", `before_action :load_v\n${LOAD}`),
  "a filter skipped for another action": filtered(
    "skip_before_action :load_v, only: :index",
    "‸",
    `before_action :load_v\n${LOAD}`,
  ),
  "a later filter replaces the value": filtered(
    "before_action :load_v, :exact\ndef exact = @v = params[:a].to_d",
  ),
  "a later filter may not run": filtered(
    "before_action :load_v\nbefore_action :exact, if: :strict?\ndef exact = @v = params[:a].to_d",
    "‸",
  ),
  "a prepended filter runs first": filtered(
    "before_action :load_v\nprepend_before_action :exact\ndef exact = @v = params[:a].to_d",
    "‸",
  ),
  "a block as a filter": filtered(`before_action { ${PARSE} }`, "‸", ""),
  "a lambda that calls a method": filtered("before_action -> { load_v }, only: :create", "‸"),
  "a concern's filter": {
    ...filtered("include Priced", "‸", ""),
    "app/controllers/concerns/priced.rb": `module Priced\nextend ActiveSupport::Concern\nincluded do\nbefore_action :load_v\nend\n${LOAD}\nend`,
  },
  "an action that calls an inherited method": {
    ...base(LOAD),
    ...orders(`def create\nload_v\n${CUT}‸\nend`),
  },
  "one action does not feed another": orders(`def new\n${PARSE}\nend\ndef create\n${CUT}\nend`),

  "an action's own view": { ...orders(`def show\n${PARSE}\nend`), ...cutIn("show", "‸") },
  "another action's view": { ...orders(`def show\n${PARSE}\nend\ndef edit; end`), ...cutIn("edit") },
  "another controller's view": {
    ...orders(`def show\n${PARSE}\nend`),
    "app/views/carts/show.html.erb": `<%= ${CUT} %>`,
  },
  "a controller in a namespace": {
    "app/controllers/admin/orders_controller.rb": `module Admin\nclass OrdersController < Base\ndef show\n${PARSE}\nend\nend\nend`,
    "app/views/admin/orders/show.html.slim": `p = ${CUT}‸`,
    ...cutIn("show"),
  },
  "a mailer's view": {
    "app/mailers/notifier.rb":
      "class Notifier < ApplicationMailer\ndef paid(text)\n@v = text.to_f\nmail\nend\nend",
    "app/views/notifier/paid.text.erb": `<%= ${CUT} %>‸`,
  },
  "a view with a filter and no method": {
    ...orders(`before_action :load_v\n${LOAD}`),
    ...cutIn("show", "‸"),
  },
  "an inherited action": { ...base(`def show\n${PARSE}\nend`), ...orders(""), ...cutIn("show", "‸") },
  "an action that calls super": {
    ...base(`def show\n${PARSE}\nend`),
    ...orders("def show\nsuper\nend"),
    ...cutIn("show", "‸"),
  },
  "an exact value": { ...orders("def show\n@v = params[:a].to_d\nend"), ...cutIn("show") },
  "an exact value under the name of a price": {
    ...orders("def show\n@price = BigDecimal(params[:a])\nend"),
    [view("show.html.erb")]: "<%= (@price * 100).to_i %>",
  },
  "an action replaces its filter's value": {
    ...orders(`before_action :load_v\ndef show\n@v = params[:a].to_i\nend\n${LOAD}`),
    ...cutIn("show"),
  },
  "a view that is rendered by name": {
    ...orders(`def create\n${PARSE}\nrender :new, status: 422 unless ok\nend`),
    ...cutIn("new", "‸"),
  },
  "a view that a private method renders": {
    ...orders(
      `def create\n${PARSE}\nfail_with\nend\nprivate\ndef fail_with = render(template: "orders/new")`,
    ),
    ...cutIn("new", "‸"),
  },
  "each branch has its own view": {
    ...orders(`def show\nif a\n${PARSE}\nrender "draft"\nelse\n@v = params[:a].to_i\nend\nend`),
    ...cutIn("show"),
    ...cutIn("draft", "‸"),
  },
  "an action that renders JSON has no view": {
    ...orders(`def show\n${PARSE}\nrender json: {}\nend`),
    ...cutIn("show"),
  },
  "an action that only picks a layout": {
    ...orders(`def show\n${PARSE}\nrender layout: "print"\nend`),
    ...cutIn("show", "‸"),
  },
  "locals for an action's own view": {
    ...orders("def show\nrender locals: { n: params[:a].to_f }\nend"),
    [view("show.html.haml")]: "= (n * 100).to_i‸",
  },
  "a filter that may redirect": filtered(
    "before_action :load_v, :guard\ndef guard\nreturn if allowed?\nredirect_to root_path\nend",
    "‸",
  ),
  "an early return": {
    ...orders(`def show\n${PARSE}\nreturn if draft?\n@v = @v.to_i\nend`),
    ...cutIn("show", "‸"),
  },
  "a return that has responded": {
    ...orders(`def show\n${PARSE}\nreturn head(:ok) if draft?\n@v = params[:a].to_i\nend`),
    ...cutIn("show"),
  },
  "the application's layout": {
    ...base(`before_action :load_v\n${LOAD}`),
    "app/views/layouts/application.html.erb": '<%= render "layouts/cart" %>',
    "app/views/layouts/_cart.html.erb": `<%= ${CUT} %>‸`,
  },
  "a layout that a controller asks for": {
    ...orders(`layout "shop"\nbefore_action :load_v\n${LOAD}`),
    "app/views/layouts/shop.html.erb": `<%= ${CUT} %>‸`,
    "app/views/layouts/admin.html.erb": `<%= ${CUT} %>`,
  },
  "a model's partial": {
    ...orders(`def index\n${PARSE}\nend`),
    [view("index.html.erb")]: "<%= render @categories %>",
    "app/views/categories/_category.html.erb": `<%= ${CUT} %>‸`,
  },
  "a partial of a partial": {
    ...orders(`def show\n${PARSE}\nend`),
    [view("show.html.erb")]: '<%= render "box" %>',
    [view("_box.html.slim")]: '== render partial: "shared/sum"',
    "app/views/shared/_sum.html.haml": `= ${CUT}‸`,
  },
  "a Jbuilder view": { ...orders(`def show\n${PARSE}\nend`), [view("show.json.jbuilder")]: `json.n ${CUT}‸` },

  "a partial's local": {
    ...orders(`def show\n${PARSE}\nend`),
    [view("show.html.haml")]: '= render "line", n: @v',
    [view("_line.html.haml")]: "= (n * 100).to_i‸",
  },
  "locals from a controller": {
    ...orders('def show\nrender partial: "line", locals: { n: params[:a].to_f }\nend'),
    [view("_line.html.erb")]: "<%= (n * 100).to_i %>‸",
  },
  "a local of another partial": {
    [view("show.html.haml")]: '= render "carts/line", n: params[:a].to_f',
    [view("_line.html.haml")]: "= (n * 100).to_i",
  },
  "a collection": {
    ...orders("def show\n@all = params[:a].map { |text| text.to_f }\nend"),
    [view("show.html.haml")]: '= render partial: "line", collection: @all, as: :n',
    [view("_line.html.haml")]: "= (n * 100).to_i‸",
  },
  "an optional local": {
    [view("show.html.haml")]: '= render "line", n: params[:a].to_f',
    [view("_line.html.haml")]: "= (local_assigns[:n] * 100).to_i‸",
  },
  "a partial that renders itself": {
    [view("_line.html.haml")]: `= render "line", n: n\n= (n * 100).to_i\n= ${CUT}`,
  },

  "a helper's argument": {
    ...orders(`def show\n${PARSE}\nend`),
    [view("show.html.haml")]: "= scaled(@v)",
    [HELPER]: "module OrdersHelper\ndef scaled(n)\n(n * 100).to_i‸\nend\nend",
  },
  "a helper's instance variable": {
    ...orders(`def show\n${PARSE}\nend`),
    [view("show.html.haml")]: "= scaled",
    [HELPER]: `module OrdersHelper\ndef scaled\n${CUT}‸\nend\nend`,
  },
  "a helper's result": {
    [view("show.html.haml")]: "= (typed * 100).to_i‸",
    "app/helpers/application_helper.rb": "module ApplicationHelper\ndef typed = params[:a].to_f\nend",
  },
  "a helper_method": {
    ...base("helper_method :typed\nprivate\ndef typed = @typed ||= parsed\ndef parsed = params[:a].to_f"),
    ...orders(""),
    [view("show.html.haml")]: "= (typed * 100).to_i‸",
  },
  "a method that is no helper_method": {
    ...orders("def typed = params[:a].to_f"),
    [view("show.html.haml")]: "= (typed * 100).to_i",
  },

  "a sum that the view prints": {
    ...orders(`def show\n@v = ${SUM}‸\nend`),
    [view("show.html.haml")]: "%td= @v",
  },
  "a total that the view prints": {
    ...orders(`def show\n@total = ${SUM}‸\nend`),
    [view("show.html.slim")]: "td Total: #{@total}",
  },
  "a total that the view formats": {
    ...orders(`def show\n@total = ${SUM}\nend`),
    [view("show.html.haml")]: "%td= number_to_currency(@total)",
  },
  "a total that a helper formats": {
    ...orders(`def show\n@total = ${SUM}\nend`),
    [view("show.html.haml")]: "%td= money(@total)",
    [HELPER]: "module OrdersHelper\ndef money(n) = format('%.2f', n)\nend",
  },
  "a sum in a hash": {
    ...orders(`def show\n@v = {\na: ${SUM},‸\nb: ${SUM} }\n@v[:c] = ${SUM}‸\nend`),
    [view("show.html.haml")]: "= @v[:a]\n= @v[:b].round(2)\n= @v[:c]",
  },
  "a sum that a partial prints": {
    [view("show.html.erb")]: `<%= render "line", n: ${SUM} %>‸`,
    [view("_line.html.erb")]: "<%= n %>",
  },
  "a sum that a partial rounds": {
    [view("show.html.erb")]: `<%= render "line", total: ${SUM} %>`,
    [view("_line.html.erb")]: "<%= total.round(2) %>",
  },
  "a sum that a helper returns": {
    [view("show.html.erb")]: "<%= due %>",
    [HELPER]: `module OrdersHelper\ndef due\n${SUM}‸\nend\nend`,
  },
  "a sum that another class returns": {
    [view("show.html.erb")]: "<%= Bill.new.due %>‸",
    "app/models/bill.rb": `class Bill\ndef due\n${SUM}\nend\nend`,
  },
  "a product that the view cuts": {
    ...orders("def show\n@v = params[:a].to_f * 100\nend"),
    [view("show.html.haml")]: "= @v.to_i‸",
  },
};
