# frozen_string_literal: true

# Hover any number, operator or method name. Each underlined spot has a quick fix.
class Invoice
  def price_in_cents
    price = @params[:price].to_f
    (price * 100).to_i
  end

  VAT_RATE = 0.19
  LATE_FEE = 19.99
  EXCHANGE_RATE = 57563.232824357044
  SHARE_OF_YEAR = (1 / 12).to_f

  def initialize(params)
    @params = params
  end

  def late_fee_in_cents
    (LATE_FEE * 100).round
  end

  def exact_vat_rate
    VAT_RATE.to_r
  end

  def settled?
    @params[:deposit].to_f + @params[:balance].to_f == @params[:due].to_f
  end

  def imported_total
    "1.273,08".to_f
  end

  def issued_at
    Time.at(1_700_000_000.123)
  end
end
